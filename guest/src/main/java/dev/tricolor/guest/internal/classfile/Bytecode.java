package dev.tricolor.guest.internal.classfile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code Code} attribute of one method. A bci is the index of a byte in its code. */
public final class Bytecode {
  // The short and wide forms, which ASM has no names for.
  public static final int LDC_W = 19;
  public static final int LDC2_W = 20;
  public static final int ILOAD_0 = 26;
  public static final int ISTORE_0 = 59;
  public static final int WIDE = 196;
  public static final int GOTO_W = 200;
  public static final int JSR_W = 201;

  private static final byte[] LENGTHS = lengths();

  private final ClassFile file;
  private final int attribute;
  private final int code;

  /**
   * A row of the table of exception handlers.
   *
   * @param type the constant that names the class that it catches, or 0 for all
   */
  public record Catch(int start, int end, int handler, int type) {}

  public Bytecode(ClassFile file, Declaration method) {
    this.file = file;
    attribute = file.attribute(method.attributes(), "Code");
    code = attribute + 8;
    if (attribute == 0) {
      throw new IllegalArgumentException("the method has no code");
    }
  }

  public int maxStack() {
    return file.u2(attribute);
  }

  public int maxLocals() {
    return file.u2(attribute + 2);
  }

  public int length() {
    return file.s4(attribute + 4);
  }

  public int u1(int bci) {
    return file.u1(code + bci);
  }

  public int u2(int bci) {
    return file.u2(code + bci);
  }

  public int next(int bci) {
    int opcode = u1(bci);
    int table = (bci + 4) & ~3;
    return switch (opcode) {
      case TABLESWITCH -> table + 12 + 4 * caseCount(bci);
      case LOOKUPSWITCH -> table + 8 + 8 * caseCount(bci);
      case WIDE -> bci + (u1(bci + 1) == IINC ? 6 : 4);
      default -> bci + LENGTHS[opcode];
    };
  }

  /** Where the instruction may jump to, or null. A switch has its default last. */
  public int @Nullable [] targets(int bci) {
    int opcode = u1(bci);
    if ((opcode >= IFEQ && opcode <= GOTO) || opcode == IFNULL || opcode == IFNONNULL) {
      return new int[] {bci + (short) u2(bci + 1)};
    } else if (opcode == GOTO_W) {
      return new int[] {bci + s4(bci + 1)};
    } else if (opcode != TABLESWITCH && opcode != LOOKUPSWITCH) {
      return null;
    }
    int table = (bci + 4) & ~3;
    int[] targets = new int[caseCount(bci) + 1];
    for (int i = 0; i < targets.length - 1; i++) {
      targets[i] = bci + s4(table + 12 + (opcode == TABLESWITCH ? 4 : 8) * i);
    }
    targets[targets.length - 1] = bci + s4(table);
    return targets;
  }

  /** The keys of a switch, in ascending order. */
  public int[] keys(int bci) {
    int table = (bci + 4) & ~3;
    int[] keys = new int[caseCount(bci)];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = u1(bci) == TABLESWITCH ? s4(table + 4) + i : s4(table + 8 + 8 * i);
    }
    return keys;
  }

  private int caseCount(int bci) {
    int table = (bci + 4) & ~3;
    int count = u1(bci) == TABLESWITCH ? s4(table + 8) - s4(table + 4) + 1 : s4(table + 4);
    return Objects.checkIndex(count, length());
  }

  public List<Catch> catches() {
    int table = code + length();
    List<Catch> catches = new ArrayList<>();
    for (int i = 0, at = table + 2; i < file.u2(table); i++, at += 8) {
      catches.add(new Catch(file.u2(at), file.u2(at + 2), file.u2(at + 4), file.u2(at + 6)));
    }
    return catches;
  }

  /** The source line of an instruction, or -1. */
  public int line(int bci) {
    int table = table("LineNumberTable");
    int line = -1;
    for (int i = 0, best = -1; table != 0 && i < file.u2(table); i++) {
      int start = file.u2(table + 2 + 4 * i);
      if (start <= bci && start >= best) {
        best = start;
        line = file.u2(table + 4 + 4 * i);
      }
    }
    return line;
  }

  /** The name of a local variable at an instruction, if the class was compiled with them. */
  public @Nullable String localName(int local, int bci) {
    int table = table("LocalVariableTable");
    for (int i = 0; table != 0 && i < file.u2(table); i++) {
      int at = table + 2 + 10 * i;
      if (file.u2(at + 8) == local && bci >= file.u2(at) && bci <= file.u2(at) + file.u2(at + 2)) {
        return file.text(file.u2(at + 4));
      }
    }
    return null;
  }

  private int table(String name) {
    int catches = code + length();
    return file.attribute(catches + 2 + 8 * file.u2(catches), name);
  }

  private int s4(int bci) {
    return file.s4(code + bci);
  }

  private static byte[] lengths() {
    byte[] lengths = new byte[JSR_W + 1];
    Arrays.fill(lengths, (byte) 1);
    Arrays.fill(lengths, ILOAD, ALOAD + 1, (byte) 2);
    Arrays.fill(lengths, ISTORE, ASTORE + 1, (byte) 2);
    Arrays.fill(lengths, IFEQ, JSR + 1, (byte) 3);
    Arrays.fill(lengths, GETSTATIC, INVOKESTATIC + 1, (byte) 3);
    for (int opcode : new int[] {BIPUSH, LDC, RET, NEWARRAY}) {
      lengths[opcode] = 2;
    }
    for (int opcode :
        new int[] {
          SIPUSH, LDC_W, LDC2_W, IINC, NEW, ANEWARRAY, CHECKCAST, INSTANCEOF, IFNULL, IFNONNULL
        }) {
      lengths[opcode] = 3;
    }
    lengths[MULTIANEWARRAY] = 4;
    for (int opcode : new int[] {INVOKEINTERFACE, INVOKEDYNAMIC, GOTO_W, JSR_W}) {
      lengths[opcode] = 5;
    }
    return lengths;
  }
}
