package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.Position;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One method within a lowered graph: the translated one, or a callee that is inlined into it. */
final class Activation {
  final Interpreted source;
  final int depth;
  final @Nullable Position caller;

  /** Where its returns go, and where its result; null for the translated method. */
  final @Nullable Block continuation;

  final @Nullable Operand result;

  /** The exact class of its receiver, if that is known. */
  @Nullable GuestClass receiver;

  final @Nullable Block outerHandler;
  private final double scale;
  private final @Nullable Operand[] registers;
  private final @Nullable Block[] blocks;
  private final Deque<Block> pending = new ArrayDeque<>();
  private final Function<ValueKind, Operand> newRegister;

  /** The call that an activation stands for. */
  record Call(
      int depth, Position position, Block from, Block continuation, @Nullable Operand result) {}

  Activation(Interpreted source, @Nullable Call call, Function<ValueKind, Operand> newRegister) {
    this.source = source;
    this.newRegister = newRegister;
    depth = call == null ? 0 : call.depth();
    caller = call == null ? null : call.position();
    continuation = call == null ? null : call.continuation();
    result = call == null ? null : call.result();
    outerHandler = call == null ? null : call.from().handler;
    double calls = Math.max(1, source.graph.blocks.get(0).count);
    scale = (call == null ? Assembly.ONCE : call.from().count) / calls;
    registers = new Operand[source.graph.registers.size()];
    blocks = new Block[source.graph.blocks.size()];
  }

  /** Lets a parameter that the method never writes be its caller's own operand. */
  void alias(Operand parameter, Operand argument) {
    registers[parameter.index] = argument;
  }

  boolean writes(Operand register) {
    for (Block block : source.graph.blocks) {
      for (Instruction instruction : block.instructions) {
        if (instruction.result == register) {
          return true;
        }
      }
    }
    return false;
  }

  Operand operand(Operand original) {
    Operand known = original.isRegister() ? registers[original.index] : original;
    if (known == null) {
      known = newRegister.apply(original.kind);
      registers[original.index] = known;
    }
    return known;
  }

  Operand[] operands(Instruction instruction) {
    Operand[] operands = new Operand[instruction.operands.length];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = operand(instruction.operands[i]);
    }
    return operands;
  }

  /** Where a block of the source starts. Asking for it has it lowered. */
  Block block(Block original) {
    Block known = blocks[original.index];
    if (known == null) {
      known = new Block();
      blocks[original.index] = known;
      // A count that has overflowed is large. One that is not zero stays so.
      known.count =
          (int) Math.min(1 << 30, Math.ceil(Integer.toUnsignedLong(original.count) * scale));
      known.handler = original.handler == null ? outerHandler : block(original.handler);
      pending.add(original);
    }
    return known;
  }

  @Nullable Block nextToLower() {
    return pending.poll();
  }
}
