package dev.tricolor.bench.internal.experiment.jvm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Restamps class files so that JDK 11, the last release with long-term support that has CMS, runs
 * the very twins that later ones do. Fields and bytecodes stay as they are, but for two calls into
 * the newer library. Any other such call, or a record's {@code equals}, fails when it is linked.
 */
public final class Java11 {
  private static final Map<String, String> STAND_INS =
      Map.of(
          "java/lang/Record", Type.getInternalName(Tuple.class),
          "java/lang/reflect/RecordComponent", Type.getInternalName(Component.class));

  private Java11() {}

  /** Stands in for {@code Record}. Like it, it has no fields. */
  public abstract static class Tuple {}

  /** Stands in for {@code RecordComponent}. */
  public record Component(Field field) {
    public String getName() {
      return field.getName();
    }

    public Method getAccessor() throws NoSuchMethodException {
      return field.getDeclaringClass().getDeclaredMethod(field.getName());
    }

    public static Component[] getRecordComponents(Class<?> type) {
      return Arrays.stream(type.getDeclaredFields())
          .filter(each -> !Modifier.isStatic(each.getModifiers()))
          .map(Component::new)
          .toArray(Component[]::new);
    }
  }

  /** A jar of these classes and of all of Tricolor's that they name, directly or not. */
  public static byte[] jar(Class<?>... roots) {
    Set<String> seen = new HashSet<>(Stream.of(roots).map(Type::getInternalName).toList());
    Deque<String> pending = new ArrayDeque<>(seen);
    Remapper names =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            String mapped = STAND_INS.getOrDefault(name, name);
            if (mapped.startsWith("dev/tricolor/") && seen.add(mapped)) {
              pending.add(mapped);
            }
            return mapped;
          }
        };
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      while (!pending.isEmpty()) {
        String file = pending.remove() + ".class";
        try (InputStream original =
            Objects.requireNonNull(Java11.class.getResourceAsStream("/" + file), file)) {
          ClassWriter writer = new ClassWriter(0);
          new ClassReader(original).accept(new Restamp(new ClassRemapper(writer, names)), 0);
          jar.putNextEntry(new ZipEntry(file));
          jar.write(writer.toByteArray());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static final class Restamp extends ClassVisitor {
    Restamp(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        String signature,
        String parent,
        String[] interfaces) {
      super.visit(Opcodes.V11, access & ~Opcodes.ACC_RECORD, name, signature, parent, interfaces);
    }

    @Override
    public @Nullable RecordComponentVisitor visitRecordComponent(
        String name, String descriptor, String signature) {
      return null;
    }

    @Override
    public void visitPermittedSubclass(String subclass) {}

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new OlderCalls(super.visitMethod(access, name, descriptor, signature, exceptions));
    }
  }

  private static final class OlderCalls extends MethodVisitor {
    OlderCalls(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      Class<?> standIn =
          switch (owner + "." + name) {
            case "java/lang/Class.getRecordComponents" -> Component.class;
            case "java/util/stream/Stream.toList" -> Streams.class;
            default -> null;
          };
      if (standIn == null) {
        super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
      } else {
        String withReceiver =
            Type.getMethodDescriptor(Type.getReturnType(descriptor), Type.getObjectType(owner));
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC, Type.getInternalName(standIn), name, withReceiver, false);
      }
    }
  }

  /** Stands in for a method of {@code Stream}. */
  public static final class Streams {
    private Streams() {}

    public static <T> List<T> toList(Stream<T> stream) {
      return Collections.unmodifiableList(stream.collect(Collectors.toList()));
    }
  }
}
