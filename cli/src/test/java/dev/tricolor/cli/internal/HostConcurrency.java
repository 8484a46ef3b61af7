package dev.tricolor.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the ways of sharing, waiting and reading the clock that the explorer cannot see. */
final class HostConcurrency {
  private static final Pattern TYPES =
      Pattern.compile(
          "java\\.lang\\.(\\w*Thread\\w*|invoke\\.VarHandle)(\\$.*)?|java\\.util\\.(concurrent\\..*|Timer)"
              + "|org\\.jctools\\..*|org\\.agrona\\.concurrent\\..*|.*\\.Unsafe(Api)?");
  private static final Pattern CALLS =
      Pattern.compile(
          "java\\.lang\\.(System\\.(nanoTime|currentTimeMillis)|Math\\.random)\\(\\)|java\\.time\\.\\w+\\.now\\(.*"
              + "|.*\\.(wait\\((long.*)?\\)|notify(All)?\\(\\))"
              + "|java\\.util\\..*\\.(parallel\\w*|synchronized\\w+)\\(.*");

  private HostConcurrency() {}

  static Stream<String> usesIn(JavaClass type) {
    return Stream.of(
            type.getDirectDependenciesFromSelf().stream()
                .filter(
                    use ->
                        TYPES
                            .matcher(use.getTargetClass().getBaseComponentType().getName())
                            .matches())
                .map(use -> use.getDescription()),
            type.getAccessesFromSelf().stream()
                .filter(use -> CALLS.matcher(use.getTarget().getFullName()).matches())
                .map(use -> use.getDescription()),
            type.getFields().stream()
                .filter(field -> field.getModifiers().contains(JavaModifier.VOLATILE))
                .map(field -> field.getFullName() + " is volatile"),
            synchronizedMethods(type).stream())
        .flatMap(uses -> uses);
  }

  /** ArchUnit does not see synchronized blocks, so this reads the instructions. */
  private static List<String> synchronizedMethods(JavaClass type) {
    List<String> found = new ArrayList<>();
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            String method = type.getName() + "." + name;
            if ((access & Opcodes.ACC_SYNCHRONIZED) != 0) {
              found.add(method + " is synchronized");
            }
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitInsn(int opcode) {
                if (opcode == Opcodes.MONITORENTER) {
                  found.add(method + " has a synchronized block");
                }
              }
            };
          }
        };
    try {
      new ClassReader(type.getName()).accept(methods, ClassReader.SKIP_DEBUG);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }
}
