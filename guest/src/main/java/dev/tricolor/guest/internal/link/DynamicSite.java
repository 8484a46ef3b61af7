package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.V17;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import java.util.Collection;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.GeneratorAdapter;

/** An {@code invokedynamic} or a dynamic constant, as its class file has it. */
record DynamicSite(ClassFile file, MemberSymbol symbol) {
  /** The method that stands for the site, in a class that is spun for it. */
  static final String FACTORY = "get$Lambda";

  int bootstrapHandle() {
    return file.bootstrapHandle(symbol.owner());
  }

  /** The class and the name of its bootstrap method. */
  String bootstrap() {
    MemberSymbol method = file.member(file.handleTarget(bootstrapHandle()));
    return file.className(method.owner()) + "." + method.name();
  }

  /** The constants that its bootstrap method is given. */
  int[] arguments() {
    return file.bootstrapArguments(symbol.owner());
  }

  /** Starts a class in the package of the site's own. */
  ClassWriter newClass(String suffix, Collection<String> interfaces) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        V17,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        file.name() + suffix,
        null,
        "java/lang/Object",
        interfaces.toArray(new String[0]));
    return writer;
  }

  static GeneratorAdapter newMethod(
      ClassWriter writer, int access, String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
  }
}
