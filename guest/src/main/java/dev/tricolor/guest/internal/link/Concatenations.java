package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEW;

import dev.tricolor.guest.internal.classfile.ClassFile;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Spins a method that joins strings with a {@code StringBuilder}, by the recipe of a call site. */
final class Concatenations {
  private static final String BOOTSTRAP =
      "java/lang/invoke/StringConcatFactory.makeConcatWithConstants";
  private static final String BUILDER = "java/lang/StringBuilder";
  private static final char ARGUMENT = 1;
  private static final char CONSTANT = 2;

  /** The room that the builder starts with for each argument. */
  private static final int GUESSED_LENGTH = 12;

  private Concatenations() {}

  static boolean canSpin(DynamicSite site) {
    if (!site.bootstrap().equals(BOOTSTRAP)) {
      return false;
    }
    for (int argument : site.arguments()) {
      if (site.file().tag(argument) != ClassFile.STRING_TAG) {
        return false;
      }
    }
    return true;
  }

  static byte[] spin(DynamicSite site) {
    int[] constants = site.arguments();
    String recipe = site.file().textOf(constants[0]);
    String descriptor = site.symbol().descriptor();
    Type[] arguments = Type.getArgumentTypes(descriptor);
    ClassWriter writer = site.newClass("$$Concatenation", List.of());
    GeneratorAdapter code =
        DynamicSite.newMethod(writer, ACC_STATIC, DynamicSite.FACTORY, descriptor);
    code.visitTypeInsn(NEW, BUILDER);
    code.dup();
    code.push(recipe.length() + GUESSED_LENGTH * arguments.length);
    code.visitMethodInsn(INVOKESPECIAL, BUILDER, "<init>", "(I)V", false);
    StringBuilder text = new StringBuilder();
    for (int i = 0, argument = 0, constant = 1; i < recipe.length(); i++) {
      if (recipe.charAt(i) == ARGUMENT) {
        flush(code, text);
        code.loadArg(argument);
        append(code, arguments[argument++]);
      } else if (recipe.charAt(i) == CONSTANT) {
        flush(code, text);
        flush(code, text.append(site.file().textOf(constants[constant++])));
      } else {
        text.append(recipe.charAt(i));
      }
    }
    flush(code, text);
    code.visitMethodInsn(INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;", false);
    code.returnValue();
    code.endMethod();
    return writer.toByteArray();
  }

  private static void flush(GeneratorAdapter code, StringBuilder text) {
    if (!text.isEmpty()) {
      code.push(text.toString());
      append(code, Type.getType(String.class));
      text.setLength(0);
    }
  }

  private static void append(GeneratorAdapter code, Type type) {
    String taken =
        switch (type.getDescriptor()) {
          case "B", "S" -> "I";
          case "Z", "C", "I", "J", "F", "D", "Ljava/lang/String;" -> type.getDescriptor();
          default -> "Ljava/lang/Object;";
        };
    code.visitMethodInsn(
        INVOKEVIRTUAL, BUILDER, "append", "(" + taken + ")L" + BUILDER + ";", false);
  }
}
