package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.MethodParser;
import dev.tricolor.guest.internal.graph.Operand;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The host's own classes, as the {@link Specializer} reads them. */
final class HostCode {
  private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";

  private final Module user;
  private final Map<Class<?>, Optional<ClassFile>> files = new HashMap<>();
  private final Map<List<Object>, Optional<Body>> bodies = new HashMap<>();
  private final Map<List<Object>, Boolean> callable = new HashMap<>();
  private final Map<List<Object>, Class<?>> owners = new HashMap<>();

  /** The code of a method of the host. */
  record Body(Class<?> owner, ClassFile file, Graph graph) {}

  /** The module is that of the translations. */
  HostCode(Module user) {
    this.user = user;
  }

  /** What a call runs on an instance of a class. Null if the host's JIT knows it better. */
  @Nullable Body find(Class<?> type, String name, String descriptor) {
    List<Object> key = List.of(type, name, descriptor);
    Optional<Body> known = bodies.get(key);
    if (known == null) {
      known = declarer(type, name, descriptor).flatMap(owner -> read(owner, name, descriptor));
      bodies.put(key, known);
    }
    return known.orElse(null);
  }

  private static Optional<Class<?>> declarer(Class<?> type, String name, String descriptor) {
    return Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getMethods()))
        .filter(each -> is(each, name, descriptor))
        .<Class<?>>map(Method::getDeclaringClass)
        .findFirst();
  }

  private Optional<Body> read(Class<?> owner, String name, String descriptor) {
    ClassFile file = files.computeIfAbsent(owner, HostCode::fileOf).orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    return file.methods().stream()
        .filter(each -> each.name().equals(name) && each.descriptor().equals(descriptor))
        .filter(
            each ->
                !each.has(ACC_NATIVE | ACC_ABSTRACT)
                    && !file.isMarked(each.attributes(), INTRINSIC))
        .map(each -> new Body(owner, file, MethodParser.build(file, each, true)))
        .findFirst();
  }

  private static Optional<ClassFile> fileOf(Class<?> type) {
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      return in == null ? Optional.empty() : Optional.of(new ClassFile(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The class of a member that a method names, initialised. */
  Class<?> ownerOf(Body from, MemberSymbol member) {
    return owners.computeIfAbsent(
        List.of(from.owner(), member.owner()),
        unused -> {
          String name = from.file().className(member.owner()).replace('/', '.');
          try {
            return Class.forName(name, true, from.owner().getClassLoader());
          } catch (ClassNotFoundException e) {
            throw new LinkageError("the host lacks " + name, e);
          }
        });
  }

  /** Whether translated code may name a class. */
  private boolean isOpen(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName(), user)
        && (type.getClassLoader() == null
            || type.getClassLoader() == HostCode.class.getClassLoader());
  }

  boolean mayCall(Class<?> type, MemberSymbol method) {
    return callable.computeIfAbsent(
        List.of(type, method.name(), method.descriptor()),
        unused ->
            isOpen(type)
                && Stream.of(type.getMethods())
                    .anyMatch(each -> is(each, method.name(), method.descriptor())));
  }

  private static boolean is(Method method, String name, String descriptor) {
    return method.getName().equals(name) && Type.getMethodDescriptor(method).equals(descriptor);
  }

  /** A field that a class declares. */
  static @Nullable Field field(Class<?> type, String name) {
    try {
      return type.getDeclaredField(name);
    } catch (NoSuchFieldException inherited) {
      return null;
    }
  }

  /** The value of a final field: an object, or an operand for a primitive or for null. */
  static Object valueOf(Field field, @Nullable Object holder) {
    Object base = holder != null ? holder : UnsafeApi.staticFieldBase(field);
    long offset =
        holder != null ? UnsafeApi.objectFieldOffset(field) : UnsafeApi.staticFieldOffset(field);
    char letter = Type.getDescriptor(field.getType()).charAt(0);
    return switch (letter) {
      case 'Z', 'B' -> Operand.constant(ValueKind.INT, UnsafeApi.getByte(base, offset));
      case 'C' -> Operand.constant(ValueKind.INT, UnsafeApi.getChar(base, offset));
      case 'S' -> Operand.constant(ValueKind.INT, UnsafeApi.getShort(base, offset));
      case 'I', 'F' -> Operand.constant(ValueKind.of(letter), UnsafeApi.getInt(base, offset));
      case 'J', 'D' -> Operand.constant(ValueKind.of(letter), UnsafeApi.getLong(base, offset));
      default ->
          Objects.requireNonNullElse(UnsafeApi.getReference(base, offset), Specializer.HOST_NULL);
    };
  }
}
