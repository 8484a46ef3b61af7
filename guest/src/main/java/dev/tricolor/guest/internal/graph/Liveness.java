package dev.tricolor.guest.internal.graph;

import java.util.BitSet;

/**
 * Which registers may yet be read at each place in a graph. A stack map is the live references.
 * What a handler reads is live in all the blocks that it covers.
 */
public final class Liveness {
  private final BitSet[] atEntry;

  public Liveness(Graph graph) {
    atEntry = new BitSet[graph.blocks.size()];
    for (int i = 0; i < atEntry.length; i++) {
      atEntry[i] = new BitSet();
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = atEntry.length - 1; i >= 0; i--) {
        Block block = graph.blocks.get(i);
        BitSet live = atExit(block);
        for (int at = block.instructions.size() - 1; at >= 0; at--) {
          stepBack(block, block.instructions.get(at), live);
        }
        changed |= !live.equals(atEntry[i]);
        atEntry[i] = live;
      }
    }
  }

  /** The caller must not change it. */
  public BitSet atEntry(Block block) {
    return atEntry[block.index];
  }

  /** For each instruction of a block, the registers whose values must survive it. */
  public BitSet[] across(Block block) {
    BitSet[] across = new BitSet[block.instructions.size()];
    BitSet live = atExit(block);
    for (int at = across.length - 1; at >= 0; at--) {
      Instruction instruction = block.instructions.get(at);
      kill(block, instruction, live);
      across[at] = (BitSet) live.clone();
      stepBack(block, instruction, live);
    }
    return across;
  }

  private BitSet atExit(Block block) {
    BitSet live = new BitSet();
    for (Block target : block.last().targets) {
      live.or(atEntry[target.index]);
    }
    if (block.handler != null) {
      live.or(atEntry[block.handler.index]);
    }
    return live;
  }

  private void stepBack(Block block, Instruction instruction, BitSet live) {
    kill(block, instruction, live);
    for (Operand operand : instruction.operands) {
      if (operand.index >= 0) {
        live.set(operand.index);
      }
    }
  }

  private void kill(Block block, Instruction instruction, BitSet live) {
    Operand result = instruction.result;
    if (result != null
        && (block.handler == null || !atEntry[block.handler.index].get(result.index))) {
      live.clear(result.index);
    }
  }
}
