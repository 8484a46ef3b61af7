package dev.tricolor.guest.internal.classfile;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.V1_7;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.commons.JSRInlinerAdapter;

/**
 * Removes {@code jsr} and {@code ret}, which only old class files have, by copying what they call.
 */
public final class Subroutines {
  private Subroutines() {}

  /** The same file if it has none. */
  public static ClassFile inline(ClassFile file, byte[] bytes) {
    if (file.version() >= V1_7 || file.methods().stream().noneMatch(each -> hasAny(file, each))) {
      return file;
    }
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor inliner =
        new ClassVisitor(ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
            return new JSRInlinerAdapter(next, access, name, descriptor, signature, exceptions);
          }
        };
    new ClassReader(bytes).accept(inliner, ClassReader.SKIP_FRAMES);
    return new ClassFile(writer.toByteArray());
  }

  private static boolean hasAny(ClassFile file, Declaration method) {
    if (method.has(ACC_NATIVE | ACC_ABSTRACT)) {
      return false;
    }
    Bytecode code = new Bytecode(file, method);
    for (int bci = 0; bci < code.length(); bci = code.next(bci)) {
      if (code.u1(bci) == JSR || code.u1(bci) == Bytecode.JSR_W) {
        return true;
      }
    }
    return false;
  }
}
