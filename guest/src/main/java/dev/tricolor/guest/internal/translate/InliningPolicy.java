package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.Position;
import org.jspecify.annotations.Nullable;

/** Which callees one translation inlines, and which blocks it leaves to the interpreter. */
final class InliningPolicy {
  private static final int MAX_DEPTH = 7;

  // Limits on the weight of a callee: at any call that has run, at a frequent one, and of all
  // callees together.
  private static final int TRIVIAL = 12;
  private static final int SMALL = 50;
  private static final int BUDGET = 400;

  private static final int FREQUENT = Assembly.ONCE / 4;

  /** Each register that is live at a cold path is an argument of its call. */
  private static final int MAX_LIVE = 64;

  /** A cold path makes its frame with no check, so that it cannot fail to run a handler. */
  private static final int MAX_FRAME_BYTES = 8 << 10;

  private final Translation translation;
  private int budget;

  InliningPolicy(Translation translation) {
    this.translation = translation;
    budget = translation.inlines ? BUDGET : -1;
  }

  /** The callee's code if it should be inlined at a call that runs so often. */
  @Nullable Interpreted candidate(GuestMethod method, Position call, int depth, int count) {
    if (count == 0
        || depth >= MAX_DEPTH
        || !(method.baselineIfPrepared() instanceof Interpreted callee)) {
      return null;
    }
    for (Position outer = call; outer != null; outer = outer.caller()) {
      if (outer.method() == method) {
        return null;
      }
    }
    int limit = count >= FREQUENT ? SMALL : TRIVIAL;
    int weight = weight(callee.graph, limit);
    return weight <= limit && (weight <= budget || (weight <= TRIVIAL / 2 && budget >= 0))
        ? callee
        : null;
  }

  void spend(Interpreted callee) {
    budget = Math.max(0, budget - weight(callee.graph, SMALL));
  }

  /** Of the blocks that have run, up to just past a limit. Jumps and moves are nearly free. */
  private static int weight(Graph graph, int limit) {
    int weight = graph.blocks.get(0).count == 0 ? limit + 1 : 0;
    for (int i = 0; i < graph.blocks.size() && weight <= limit; i++) {
      Block block = graph.blocks.get(i);
      for (int at = 0; block.count != 0 && at < block.instructions.size(); at++) {
        Instruction instruction = block.instructions.get(at);
        weight +=
            switch (instruction.opcode) {
              case GOTO, RETURN, Instruction.MOVE -> 0;
              case Instruction.POLL -> i == 0 ? 0 : TRIVIAL;
              default -> instruction.isInvocation() ? 2 : 1;
            };
      }
    }
    return weight;
  }

  /**
   * Whether a block becomes a {@link ColdPath}. The translated method keeps its own cold blocks if
   * it can, since the host compiles those again more cheaply than we translate.
   */
  boolean leavesOut(Activation in, Block block) {
    Interpreted source = in.source;
    if (block.count != 0 || block.index == 0 || !mayLeaveAt(source, block)) {
      return false;
    }

    boolean prunesAll = in.depth > 0 || !translation.inlines;
    for (Instruction each : block.instructions) {
      if (each.opcode == Instruction.CAUGHT
          || (each.isSymbolic() && (prunesAll || source.siteOf(each).linkQuietly() == null))) {
        return true;
      }
    }
    return false;
  }

  static boolean mayLeaveAt(Interpreted source, Block block) {
    return source.frameBytes() <= MAX_FRAME_BYTES
        && source.liveness().atEntry(block).cardinality() <= MAX_LIVE;
  }
}
