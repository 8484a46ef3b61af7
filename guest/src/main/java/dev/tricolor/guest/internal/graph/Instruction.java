package dev.tricolor.guest.internal.graph;

import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;

import org.jspecify.annotations.Nullable;

/**
 * One step of a graph. Its opcode is the JVM's or one of those below, and it writes its result only
 * when it completes.
 *
 * <p>Every comparison has two operands, every switch is a {@code LOOKUPSWITCH}, and every return is
 * a {@code RETURN}. A {@code CHECKCAST} has no result.
 */
public final class Instruction {
  public static final int MOVE = 202;

  /** Starts a method and every loop. */
  public static final int POLL = 203;

  /** Starts a handler, and gives the exception. */
  public static final int CAUGHT = 204;

  /** The {@code INSTANCEOF} by which a handler is chosen. */
  public static final int CATCHES = 205;

  private static final Block[] NO_TARGETS = {};
  private static final int[] NO_KEYS = {};

  public final int opcode;
  public final int bci;
  public final Operand[] operands;
  public @Nullable Operand result;

  /** The constant that it names; for {@code NEWARRAY}, the code of the element type. */
  public int symbol;

  /** A comparison has its target and then its alternative. A switch has its default last. */
  public Block[] targets = NO_TARGETS;

  public int[] keys = NO_KEYS;

  /** What the engine that runs it has attached. */
  public @Nullable Object detail;

  public Instruction(int opcode, int bci, @Nullable Operand result, Operand... operands) {
    this.opcode = opcode;
    this.bci = bci;
    this.result = result;
    this.operands = operands;
  }

  /** Whether it names something that must be linked before it can run. */
  public boolean isSymbolic() {
    return (opcode >= GETSTATIC && opcode <= ANEWARRAY)
        || opcode == LDC
        || opcode == CHECKCAST
        || opcode == INSTANCEOF
        || opcode == CATCHES
        || opcode == MULTIANEWARRAY;
  }

  public boolean isInvocation() {
    return opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC;
  }

  public Instruction to(Block... targets) {
    this.targets = targets;
    return this;
  }
}
