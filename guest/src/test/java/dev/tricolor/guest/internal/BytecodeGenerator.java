package dev.tricolor.guest.internal;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ICONST_2;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;
import static org.objectweb.asm.Opcodes.T_BYTE;
import static org.objectweb.asm.Opcodes.T_CHAR;
import static org.objectweb.asm.Opcodes.T_SHORT;
import static org.objectweb.asm.Opcodes.V1_5;

import java.util.Random;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a random class of version 49, in shapes that javac never makes, that prints digests. The
 * operand stack is modelled as a string of kinds: I, J, F, D, and A for an instance of the class.
 */
final class BytecodeGenerator {
  private static final String KINDS = "IJFDAAA";
  private static final String NARROW = "ZBCS";
  private static final int METHODS = 5;
  // Each form is the slots it copies and the slots it passes, in the order of the opcodes from DUP.
  private static final int[][] DUPS = {{1, 0}, {1, 1}, {1, 2}, {2, 0}, {2, 1}, {2, 2}};

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Random random;
  private final String name;
  private final String self;
  private MethodVisitor code;
  private String stack = "";
  private int scratch;
  private int nextLocal;

  private BytecodeGenerator(String className, long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    name = className.replace('.', '/');
    self = "L" + name + ";";
    writer.visit(V1_5, ACC_PUBLIC | ACC_SUPER, name, null, "java/lang/Object", null);
    code = writer.visitMethod(0, "<init>", "(I)V", null, null);
  }

  static byte[] generate(String className, long seed) {
    return new BytecodeGenerator(className, seed).build();
  }

  private byte[] build() {
    // The constructor stores a field before it calls the superclass's.
    code.visitVarInsn(ALOAD, 0);
    ops(DUP);
    code.visitVarInsn(ILOAD, 1);
    code.visitFieldInsn(PUTFIELD, name, "I", "I");
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(RETURN);
    writer.visitField(ACC_STATIC, "hash", "J", null, null);
    for (char kind : (NARROW + "I").toCharArray()) {
      writer.visitField(0, "" + kind, "" + kind, null, null);
      begin("narrow" + kind, "(I)" + kind);
      code.visitVarInsn(ILOAD, 0);
      end(IRETURN);
    }
    begin("mix", "(J)V");
    hash();
    code.visitLdcInsn(1_000_003L);
    ops(LMUL);
    code.visitVarInsn(LLOAD, 0);
    ops(LADD);
    code.visitFieldInsn(PUTSTATIC, name, "hash", "J");
    end(RETURN);
    begin("next", "()I");
    ops(LCONST_1);
    call("mix", "(J)V");
    hash();
    code.visitLdcInsn(29);
    ops(LUSHR, L2I);
    end(IRETURN);
    for (int m = 0; m < METHODS; m++) {
      method(m);
    }
    entryPoint();
    writer.visitEnd();
    return writer.toByteArray();
  }

  private void entryPoint() {
    begin("main", "([Ljava/lang/String;)V");
    nextLocal = 1;
    for (int m = 0; m < METHODS; m++) {
      String target = "m" + m;
      allocate();
      loop(2000, () -> call(target, "(" + self + ")" + self));
      ops(POP);
      code.visitFieldInsn(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
      hash();
      code.visitMethodInsn(INVOKEVIRTUAL, "java/io/PrintStream", "println", "(J)V", false);
    }
    end(RETURN);
  }

  private void method(int m) {
    begin("m" + m, "(" + self + ")" + self);
    stack = "";
    scratch = random.nextBoolean() ? 10 : 300;
    nextLocal = scratch + 3;
    for (char kind : "IJFD".toCharArray()) {
      fresh(kind);
      store(home(kind));
    }
    for (int i = 0; i < 24; i++) {
      step(2);
    }
    for (char kind : "IJFDA".toCharArray()) {
      load(kind, home(kind));
    }
    reshape("");
    code.visitVarInsn(ALOAD, 0);
    end(ARETURN);
  }

  private void step(int depth) {
    while (stack.length() < 3) {
      push(kind());
    }
    String shape = stack;
    char top = top();
    switch (random.nextInt(depth > 0 ? 15 : 9)) {
      case 0 -> push(kind());
      case 1 -> consume();
      case 2, 3, 4 -> shuffle();
      case 5 -> { // The local's old value stays on the stack.
        load(top, home(top));
        fresh(top);
        store(home(top));
        load('I', home('I'));
        code.visitIincInsn(home('I'), random.nextInt(2000) - 1000);
      }
      case 6 -> { // The scratch local changes kind.
        int slot = scratch + random.nextInt(2);
        store(slot);
        fresh('A');
        load(top, slot);
      }
      case 7 -> narrow();
      case 8 -> {
        push(top);
        ops(top == 'A' ? POP : type(top).getOpcode(random.nextBoolean() ? IADD : ISUB));
        stack = shape;
      }
      case 9 -> loop(2 + random.nextInt(2), () -> body(depth, shape));
      case 10, 11 -> { // A loop with two entries.
        Label first = new Label();
        Label second = new Label();
        int counter = counter(2);
        branch(second);
        code.visitLabel(first);
        body(depth, shape);
        code.visitLabel(second);
        body(depth, shape);
        repeat(counter, first);
      }
      case 12 -> {
        Label skip = new Label();
        branch(skip);
        body(depth, shape);
        code.visitLabel(skip);
      }
      case 13 -> subroutine(shape);
      default -> handlers();
    }
  }

  private void body(int depth, String shape) {
    for (int i = 0; i < 3; i++) {
      step(depth - 1);
    }
    reshape(shape);
  }

  private void subroutine(String shape) {
    Label routine = new Label();
    Label after = new Label();
    int address = nextLocal++;
    code.visitJumpInsn(JSR, routine);
    body(1, shape);
    code.visitJumpInsn(JSR, routine);
    code.visitJumpInsn(GOTO, after);
    code.visitLabel(routine);
    code.visitVarInsn(ASTORE, address);
    body(1, shape);
    code.visitVarInsn(RET, address);
    code.visitLabel(after);
  }

  /**
   * Two ranges overlap without nesting. A throw discards the stack, so each handler rebuilds it.
   */
  private void handlers() {
    String shape = stack;
    Label[] marks = {new Label(), new Label(), new Label(), new Label()};
    Label[] handlers = {new Label(), new Label()};
    Label after = new Label();
    code.visitTryCatchBlock(marks[0], marks[2], handlers[0], "java/lang/ArithmeticException");
    code.visitTryCatchBlock(marks[1], marks[3], handlers[1], null);
    for (int i = 0; i < 3; i++) {
      code.visitLabel(marks[i]);
      body(1, shape);
      ops(ICONST_1);
      call("next", "()I");
      code.visitLdcInsn(31);
      ops(IAND, IDIV, POP);
    }
    code.visitLabel(marks[3]);
    for (Label handler : handlers) {
      code.visitJumpInsn(GOTO, after);
      code.visitLabel(handler);
      ops(POP);
      stack = "";
      reshape(shape);
    }
    code.visitLabel(after);
  }

  private void shuffle() {
    int form = random.nextInt(DUPS.length + 1);
    boolean swap = form == DUPS.length;
    int copied = split(stack.length(), swap ? 1 : DUPS[form][0]);
    int passed = copied < 0 ? -1 : split(copied, swap ? 1 : DUPS[form][1]);
    if (passed >= 0) {
      ops(swap ? SWAP : DUP + form);
      String moved = stack.substring(copied);
      stack =
          stack.substring(0, passed)
              + moved
              + stack.substring(passed, copied)
              + (swap ? "" : moved);
    }
  }

  /** Where the values that fill some slots below an index begin, or -1 if that splits a value. */
  private int split(int index, int slots) {
    return slots == 0
        ? index
        : slots < 0 || index == 0
            ? -1
            : split(index - 1, slots - type(stack.charAt(index - 1)).getSize());
  }

  private void narrow() {
    int which = random.nextInt(NARROW.length());
    String kind = NARROW.substring(which, which + 1);
    switch (random.nextInt(3)) {
      case 0 -> {
        code.visitVarInsn(ALOAD, 0);
        ops(DUP);
        call("next", "()I");
        code.visitFieldInsn(PUTFIELD, name, kind, kind);
        code.visitFieldInsn(GETFIELD, name, kind, kind);
      }
      case 1 -> {
        ops(ICONST_2);
        code.visitIntInsn(NEWARRAY, new int[] {T_BOOLEAN, T_BYTE, T_CHAR, T_SHORT}[which]);
        ops(ICONST_1, DUP2);
        call("next", "()I");
        ops(Type.getType(kind).getOpcode(IASTORE), Type.getType(kind).getOpcode(IALOAD));
      }
      default -> {
        call("next", "()I");
        call("narrow" + kind, "(I)" + kind);
      }
    }
    stack += 'I';
  }

  private void reshape(String shape) {
    while (!shape.startsWith(stack)) {
      consume();
    }
    while (stack.length() < shape.length()) {
      push(shape.charAt(stack.length()));
    }
  }

  private void consume() {
    switch (top()) {
      case 'A' -> {
        code.visitFieldInsn(GETFIELD, name, "I", "I");
        ops(I2L);
      }
      case 'I' -> ops(I2L);
      case 'F' -> ops(F2L);
      case 'D' -> ops(D2L);
      default -> {}
    }
    call("mix", "(J)V");
    stack = stack.substring(0, stack.length() - 1);
  }

  private void push(char kind) {
    if (random.nextInt(3) == 0) {
      fresh(kind);
    } else {
      load(kind, home(kind));
    }
  }

  private void fresh(char kind) {
    if (kind == 'A') {
      allocate();
    } else {
      call("next", "()I");
      ops(kind == 'I' ? NOP : I2L + "JFD".indexOf(kind));
    }
    stack += kind;
  }

  private void allocate() {
    code.visitTypeInsn(NEW, name);
    call("next", "()I");
    ops(SWAP, DUP_X1, SWAP);
    code.visitMethodInsn(INVOKESPECIAL, name, "<init>", "(I)V", false);
  }

  private void loop(int times, Runnable body) {
    Label head = new Label();
    int counter = counter(times);
    code.visitLabel(head);
    body.run();
    repeat(counter, head);
  }

  private int counter(int times) {
    code.visitLdcInsn(times);
    code.visitVarInsn(ISTORE, nextLocal);
    return nextLocal++;
  }

  private void repeat(int counter, Label head) {
    code.visitIincInsn(counter, -1);
    code.visitVarInsn(ILOAD, counter);
    code.visitJumpInsn(IFGT, head);
  }

  private void branch(Label target) {
    call("next", "()I");
    code.visitJumpInsn(IFLT, target);
  }

  private void load(char kind, int slot) {
    code.visitVarInsn(type(kind).getOpcode(ILOAD), slot);
    stack += kind;
  }

  private void store(int slot) {
    code.visitVarInsn(type(top()).getOpcode(ISTORE), slot);
    stack = stack.substring(0, stack.length() - 1);
  }

  private static int home(char kind) {
    return 2 * "AIJFD".indexOf(kind);
  }

  private Type type(char kind) {
    return Type.getType(kind == 'A' ? self : "" + kind);
  }

  private char top() {
    return stack.charAt(stack.length() - 1);
  }

  private char kind() {
    return KINDS.charAt(random.nextInt(KINDS.length()));
  }

  private void hash() {
    code.visitFieldInsn(GETSTATIC, name, "hash", "J");
  }

  private void call(String method, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, name, method, descriptor, false);
  }

  private void ops(int... opcodes) {
    for (int opcode : opcodes) {
      code.visitInsn(opcode);
    }
  }

  private void begin(String method, String descriptor) {
    code = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, method, descriptor, null, null);
    code.visitCode();
  }

  private void end(int opcode) {
    ops(opcode);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
