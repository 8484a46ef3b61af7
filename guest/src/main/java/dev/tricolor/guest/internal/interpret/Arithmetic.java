package dev.tricolor.guest.internal.interpret;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.F2I;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.FADD;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.FDIV;
import static org.objectweb.asm.Opcodes.FMUL;
import static org.objectweb.asm.Opcodes.FNEG;
import static org.objectweb.asm.Opcodes.FREM;
import static org.objectweb.asm.Opcodes.FSUB;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

/** The instructions that only compute, on the bits of their operands. */
public final class Arithmetic {
  private Arithmetic() {}

  /** A divisor of integers is not 0. */
  public static long apply(int opcode, long a, long b) {
    return switch (opcode) {
      case IADD -> (int) (a + b);
      case ISUB -> (int) (a - b);
      case IMUL -> (int) (a * b);
      case IDIV -> (int) (a / b);
      case INEG -> (int) -a;
      case ISHL -> (long) ((int) a << (int) b);
      case ISHR -> (int) a >> (int) b;
      case IUSHR -> (int) a >>> (int) b;
      case LADD -> a + b;
      case LSUB -> a - b;
      case LMUL -> a * b;
      case LDIV -> a / b;
      case IREM, LREM -> a % b;
      case LNEG -> -a;
      case LSHL -> a << b;
      case LSHR -> a >> b;
      case LUSHR -> a >>> b;
      case IAND, LAND -> a & b;
      case IOR, LOR -> a | b;
      case IXOR, LXOR -> a ^ b;
      case I2L -> a;
      case L2I -> (int) a;
      case I2B -> (byte) a;
      case I2C -> (char) a;
      case I2S -> (short) a;
      case LCMP -> Long.compare(a, b);
      case I2F, L2F -> bits((float) a);
      case I2D, L2D -> bits((double) a);
      case FADD, FSUB, FMUL, FDIV, FREM, FNEG, F2I, F2L, F2D, FCMPL, FCMPG ->
          onFloats(opcode, Float.intBitsToFloat((int) a), Float.intBitsToFloat((int) b));
      default -> onDoubles(opcode, Double.longBitsToDouble(a), Double.longBitsToDouble(b));
    };
  }

  private static long onFloats(int opcode, float a, float b) {
    return switch (opcode) {
      case FADD -> bits(a + b);
      case FSUB -> bits(a - b);
      case FMUL -> bits(a * b);
      case FDIV -> bits(a / b);
      case FREM -> bits(a % b);
      case FNEG -> bits(-a);
      case F2I -> (int) a;
      case F2L -> (long) a;
      case F2D -> bits((double) a);
      default -> onDoubles(opcode - FCMPL + DCMPL, a, b);
    };
  }

  private static long onDoubles(int opcode, double a, double b) {
    return switch (opcode) {
      case DADD -> bits(a + b);
      case DSUB -> bits(a - b);
      case DMUL -> bits(a * b);
      case DDIV -> bits(a / b);
      case DREM -> bits(a % b);
      case DNEG -> bits(-a);
      case D2I -> (int) a;
      case D2L -> (long) a;
      case D2F -> bits((float) a);
      case DCMPL -> a > b ? 1 : a == b ? 0 : -1;
      case DCMPG -> a < b ? -1 : a == b ? 0 : 1;
      default -> throw new IllegalArgumentException("opcode " + opcode + " computes nothing");
    };
  }

  public static boolean holds(int comparison, long a, long b) {
    return switch (comparison) {
      case IF_ICMPEQ, IF_ACMPEQ -> a == b;
      case IF_ICMPLT -> a < b;
      case IF_ICMPGE -> a >= b;
      case IF_ICMPGT -> a > b;
      case IF_ICMPLE -> a <= b;
      default -> a != b;
    };
  }

  private static long bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
