package dev.tricolor.guest.internal.graph;

import static dev.tricolor.guest.internal.classfile.ValueKind.DOUBLE;
import static dev.tricolor.guest.internal.classfile.ValueKind.FLOAT;
import static dev.tricolor.guest.internal.classfile.ValueKind.INT;
import static dev.tricolor.guest.internal.classfile.ValueKind.LONG;
import static dev.tricolor.guest.internal.classfile.ValueKind.REFERENCE;
import static dev.tricolor.guest.internal.classfile.ValueKind.VOID;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_1;
import static org.objectweb.asm.Opcodes.FCONST_2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import java.util.Arrays;

/** Turns the bytecodes that do not jump into instructions on registers. */
final class Decoder {
  /** In the order in which the JVM numbers the forms of one operation. */
  private static final ValueKind[] KINDS = {INT, LONG, FLOAT, DOUBLE, REFERENCE, INT, INT, INT};

  private final ClassFile file;
  private final Bytecode code;
  private final OperandStack stack;

  Decoder(ClassFile file, Bytecode code, OperandStack stack) {
    this.file = file;
    this.code = code;
    this.stack = stack;
  }

  void decode(int bci) {
    int opcode = code.u1(bci);
    if (opcode <= Bytecode.LDC2_W) {
      constant(opcode, bci);
    } else if (opcode <= ALOAD) {
      variable(opcode, code.u1(bci + 1));
    } else if (opcode < IALOAD) {
      variable(ILOAD + (opcode - Bytecode.ILOAD_0) / 4, (opcode - Bytecode.ILOAD_0) % 4);
    } else if (opcode <= SALOAD) {
      stack.apply(opcode, KINDS[opcode - IALOAD], REFERENCE, INT);
    } else if (opcode <= ASTORE) {
      variable(opcode, code.u1(bci + 1));
    } else if (opcode < IASTORE) {
      variable(ISTORE + (opcode - Bytecode.ISTORE_0) / 4, (opcode - Bytecode.ISTORE_0) % 4);
    } else if (opcode <= SASTORE) {
      stack.apply(opcode, VOID, REFERENCE, INT, KINDS[opcode - IASTORE]);
    } else if (opcode <= SWAP) {
      stack.shuffle(opcode);
    } else if (opcode == IINC) {
      increment(code.u1(bci + 1), (byte) code.u1(bci + 2));
    } else if (opcode <= DCMPG) {
      arithmetic(opcode);
    } else if (opcode == Bytecode.WIDE && code.u1(bci + 1) == IINC) {
      increment(code.u2(bci + 2), (short) code.u2(bci + 4));
    } else if (opcode == Bytecode.WIDE) {
      variable(code.u1(bci + 1), code.u2(bci + 2));
    } else if (opcode >= GETSTATIC && opcode <= INVOKEDYNAMIC) {
      member(opcode, code.u2(bci + 1));
    } else {
      object(opcode, bci);
    }
  }

  private void constant(int opcode, int bci) {
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> stack.push(Operand.NULL);
      case LCONST_0, LCONST_1 -> push(LONG, opcode - LCONST_0);
      case FCONST_0, FCONST_1, FCONST_2 -> push(FLOAT, Float.floatToIntBits(opcode - FCONST_0));
      case DCONST_0, DCONST_1 -> push(DOUBLE, Double.doubleToLongBits(opcode - DCONST_0));
      case BIPUSH -> push(INT, (byte) code.u1(bci + 1));
      case SIPUSH -> push(INT, (short) code.u2(bci + 1));
      case LDC -> pooled(code.u1(bci + 1));
      case Bytecode.LDC_W, Bytecode.LDC2_W -> pooled(code.u2(bci + 1));
      default -> push(INT, opcode - ICONST_0);
    }
  }

  private void pooled(int index) {
    switch (file.tag(index)) {
      case ClassFile.INTEGER_TAG -> push(INT, file.number(index));
      case ClassFile.FLOAT_TAG -> push(FLOAT, file.number(index));
      case ClassFile.LONG_TAG -> push(LONG, file.number(index));
      case ClassFile.DOUBLE_TAG -> push(DOUBLE, file.number(index));
      case ClassFile.DYNAMIC_TAG ->
          stack.apply(LDC, ValueKind.of(file.member(index).descriptor().charAt(0))).symbol = index;
      default -> stack.apply(LDC, REFERENCE).symbol = index;
    }
  }

  private void push(ValueKind kind, long bits) {
    stack.push(Operand.constant(kind, bits));
  }

  private void variable(int opcode, int index) {
    if (opcode <= ALOAD) {
      stack.push(stack.local(index, KINDS[opcode - ILOAD]));
    } else {
      stack.store(index, KINDS[opcode - ISTORE]);
    }
  }

  private void increment(int index, int amount) {
    Operand local = stack.local(index, INT);
    stack.release(local);
    stack.add(IADD, local, local, Operand.constant(INT, amount));
  }

  private void arithmetic(int opcode) {
    if (opcode <= DREM) {
      ValueKind kind = KINDS[(opcode - IADD) % 4];
      stack.apply(opcode, kind, kind, kind);
    } else if (opcode <= DNEG) {
      stack.apply(opcode, KINDS[opcode - INEG], KINDS[opcode - INEG]);
    } else if (opcode <= LXOR) {
      ValueKind kind = KINDS[(opcode - ISHL) % 2];
      stack.apply(opcode, kind, kind, opcode <= LUSHR ? INT : kind);
    } else if (opcode <= D2F) {
      int from = (opcode - I2L) / 3;
      int other = (opcode - I2L) % 3;
      stack.apply(opcode, KINDS[other < from ? other : other + 1], KINDS[from]);
    } else if (opcode <= I2S) {
      stack.apply(opcode, INT, INT);
    } else {
      ValueKind kind = opcode == LCMP ? LONG : opcode <= FCMPG ? FLOAT : DOUBLE;
      stack.apply(opcode, INT, kind, kind);
    }
  }

  private void member(int opcode, int index) {
    String type = file.member(index).descriptor();
    ValueKind field = opcode <= PUTFIELD ? ValueKind.of(type.charAt(0)) : VOID;
    Instruction instruction =
        switch (opcode) {
          case GETSTATIC -> stack.apply(opcode, field);
          case PUTSTATIC -> stack.apply(opcode, VOID, field);
          case GETFIELD -> stack.apply(opcode, field, REFERENCE);
          case PUTFIELD -> stack.apply(opcode, VOID, REFERENCE, field);
          default ->
              stack.apply(
                  opcode,
                  Descriptors.resultKind(type),
                  Descriptors.arguments(type, opcode != INVOKESTATIC && opcode != INVOKEDYNAMIC));
        };
    instruction.symbol = index;
  }

  private void object(int opcode, int bci) {
    switch (opcode) {
      case NEW -> stack.apply(opcode, REFERENCE).symbol = code.u2(bci + 1);
      case NEWARRAY -> stack.apply(opcode, REFERENCE, INT).symbol = code.u1(bci + 1);
      case ANEWARRAY -> stack.apply(opcode, REFERENCE, INT).symbol = code.u2(bci + 1);
      case ARRAYLENGTH -> stack.apply(opcode, INT, REFERENCE);
      case INSTANCEOF -> stack.apply(opcode, INT, REFERENCE).symbol = code.u2(bci + 1);
      case MONITORENTER, MONITOREXIT -> stack.apply(opcode, VOID, REFERENCE);
      case CHECKCAST -> {
        Instruction cast = stack.apply(opcode, VOID, REFERENCE);
        cast.symbol = code.u2(bci + 1);
        stack.push(cast.operands[0]);
      }
      case MULTIANEWARRAY -> {
        ValueKind[] lengths = new ValueKind[code.u1(bci + 3)];
        Arrays.fill(lengths, INT);
        stack.apply(opcode, REFERENCE, lengths).symbol = code.u2(bci + 1);
      }
      default -> throw new IllegalArgumentException("there is no opcode " + opcode);
    }
  }
}
