package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.GOTO;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the checks of references that cannot be null. The host cannot: to it, a reference that is
 * read back from a frame after a safepoint is a new value.
 */
final class NullChecks {
  private NullChecks() {}

  static void removeRedundant(Graph graph, boolean hasReceiver) {
    // For each block, the registers that are not null on any path that has been found to it.
    BitSet[] atEntry = new BitSet[graph.blocks.size()];
    atEntry[0] = new BitSet();
    if (hasReceiver) {
      atEntry[0].set(graph.parameters.get(0).index);
    }
    for (boolean again = true; again; ) {
      again = false;
      for (Block block : graph.blocks) {
        again |= flow(block, atEntry);
      }
    }
    for (Block block : graph.blocks) {
      BitSet known = atEntry[block.index];
      List<Instruction> kept = new ArrayList<>();
      for (Instruction instruction : block.instructions) {
        Operand checked = checked(instruction);
        if (checked == null || !known.get(checked.index)) {
          kept.add(instruction.opcode == Lowered.BRANCH ? decide(instruction, known) : instruction);
        }
        step(instruction, known);
      }
      block.instructions.clear();
      block.instructions.addAll(kept);
    }
    ControlFlow.order(graph, graph.blocks.get(0));
  }

  /** A jump in place of a test for null whose outcome is known. */
  private static Instruction decide(Instruction branch, BitSet known) {
    for (int i = 0; i < branch.targets.length; i++) {
      Operand tested = notNullOnEdge(branch, i);
      if (tested != null && known.get(tested.index)) {
        return new Instruction(GOTO, branch.bci, null).to(branch.targets[i]);
      }
    }
    return branch;
  }

  /** Returns whether it has changed what holds for a block that was passed already. */
  private static boolean flow(Block block, BitSet[] atEntry) {
    BitSet known = (BitSet) atEntry[block.index].clone();
    BitSet throughout = (BitSet) known.clone();
    for (Instruction instruction : block.instructions) {
      step(instruction, known);
      throughout.and(known);
    }
    boolean again = block.handler != null && meet(block, block.handler, throughout, atEntry);
    Instruction last = block.last();
    for (int i = 0; i < last.targets.length; i++) {
      BitSet onEdge = known;
      Operand tested = last.opcode == Lowered.BRANCH ? notNullOnEdge(last, i) : null;
      if (tested != null) {
        onEdge = (BitSet) known.clone();
        onEdge.set(tested.index);
      }
      again |= meet(block, last.targets[i], onEdge, atEntry);
    }
    return again;
  }

  private static @Nullable Operand notNullOnEdge(Instruction branch, int target) {
    Comparison condition = Lowered.of(branch).conditions().get(0);
    return (target == 0 ? condition : condition.negated()).notNull();
  }

  private static boolean meet(Block from, Block to, BitSet known, BitSet[] atEntry) {
    BitSet before = atEntry[to.index];
    if (before == null) {
      atEntry[to.index] = (BitSet) known.clone();
      return false;
    }
    int facts = before.cardinality();
    before.and(known);
    return before.cardinality() < facts && to.index <= from.index;
  }

  private static void step(Instruction instruction, BitSet known) {
    Operand checked = checked(instruction);
    Operand result = instruction.result;
    if (checked != null) {
      known.set(checked.index);
    } else if (result != null && result.kind == ValueKind.REFERENCE) {
      known.set(
          result.index,
          instruction.detail instanceof Lowered lowered
              ? lowered.isNeverNull()
              : instruction.operands[0].isRegister() && known.get(instruction.operands[0].index));
    }
  }

  private static @Nullable Operand checked(Instruction instruction) {
    return instruction.opcode == Lowered.CHECK
        ? Lowered.of(instruction).conditions().get(0).notNull()
        : null;
  }
}
