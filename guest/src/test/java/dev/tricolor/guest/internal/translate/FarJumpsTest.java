package dev.tricolor.guest.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** A translation can exceed 32 KB, and then relies on ASM to widen its jumps. */
class FarJumpsTest {
  private static final int BYTES = 36_000;

  /** ASM 9.11.1 throws on each of these seeds. */
  @ParameterizedTest
  @ValueSource(ints = {2614, 3627, 3999, 5419})
  void aLargeMethodWithJumpsAllOverIsWritten(int seed) {
    Random random = new Random(seed);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V1_5, Opcodes.ACC_PUBLIC, "Large", null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "run", "(I)V", null, null);
    List<Label> blocks = Stream.generate(Label::new).limit(1 + random.nextInt(300)).toList();
    for (Label block : blocks) {
      code.visitLabel(block);
      for (int i = 0; i < BYTES / blocks.size(); i++) {
        code.visitInsn(Opcodes.NOP);
      }
      int jump = Opcodes.GOTO;
      if (random.nextInt(4) != 0) {
        code.visitVarInsn(Opcodes.ILOAD, 0);
        jump = random.nextBoolean() ? Opcodes.IFEQ : Opcodes.IFNULL;
      }
      code.visitJumpInsn(jump, blocks.get(random.nextInt(blocks.size())));
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);

    ClassNode written = new ClassNode();
    new ClassReader(writer.toByteArray()).accept(written, 0);
    assertThat(written.methods.get(0).instructions.size()).isGreaterThan(BYTES - blocks.size());
  }
}
