package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_FINAL;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.Subroutines;
import dev.tricolor.guest.internal.classfile.ValueKind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Finds classes by asking the guest's class loaders, and defines those that they bring. */
public final class ClassLoading {
  /** It comes before the number that makes the name of a hidden class unique. */
  static final String HIDDEN_SUFFIX = "+0x";

  private static final int MAGIC = 0xCAFEBABE;
  private static final int PREVIEW = 0xFFFF;
  private static final int NEWEST = 44 + Runtime.version().feature();

  private ClassLoading() {}

  /** What a name in a class stands for, if that is known already. It runs no guest code. */
  public static @Nullable GuestClass loaded(GuestClass from, String name) {
    if (from.isHidden && from.file().name().equals(name)) {
      return from;
    }
    GuestClass host = from.host;
    return host != null && host.isHidden ? loaded(host, name) : from.namespace.loaded(name);
  }

  /** What a name in a class stands for. It throws a {@code NoClassDefFoundError} if nothing. */
  public static GuestClass resolve(GuestThread thread, GuestClass from, String name) {
    GuestClass known = loaded(from, name);
    return known != null ? known : resolve(thread, from.namespace, name);
  }

  public static GuestClass resolveDescriptor(GuestThread thread, GuestClass from, String type) {
    return switch (type.charAt(0)) {
      case 'L' -> resolve(thread, from, type.substring(1, type.length() - 1));
      case '[' -> resolve(thread, from, type);
      default -> Objects.requireNonNull(thread.vm.primitive(type.charAt(0)), type);
    };
  }

  public static GuestClass[] resolveParameters(GuestThread thread, GuestClass from, String method) {
    List<String> parameters = Descriptors.parameters(method);
    GuestClass[] types = new GuestClass[parameters.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = resolveDescriptor(thread, from, parameters.get(i));
    }
    return types;
  }

  private static GuestClass resolve(GuestThread thread, Namespace namespace, String name) {
    int mark = thread.mark();
    try {
      Local cause = thread.keep(0);
      try {
        GuestClass found = find(thread, namespace, name);
        if (found != null) {
          return found;
        }
      } catch (Thrown thrown) {
        cause.set(thread.caught());
        if (!thread.vm.isInstance(cause.get(), "java/lang/ClassNotFoundException")) {
          throw thread.throwing(cause.get());
        }
      }
      throw Throwables.caused(thread, thread.raise("NoClassDefFoundError", name), cause);
    } finally {
      thread.release(mark);
    }
  }

  /** Null, or the loader's own exception, if there is no such class. */
  public static @Nullable GuestClass find(GuestThread thread, Namespace namespace, String name) {
    if (name.startsWith("[")) {
      String rest = name.substring(1);
      GuestClass component =
          rest.startsWith("[")
              ? find(thread, namespace, rest)
              : rest.length() > 2 && rest.startsWith("L") && rest.endsWith(";")
                  ? find(thread, namespace, rest.substring(1, rest.length() - 1))
                  : rest.length() == 1 && !rest.equals("V")
                      ? thread.vm.primitive(rest.charAt(0))
                      : null;
      return component == null ? null : component.arrayType();
    }
    GuestClass known = namespace.classes.get(name);
    if (known == null
        && (namespace.isBoot() || (namespace.isBuiltIn() && name.startsWith("java/")))) {
      known = thread.vm.bootClasses.find(name);
    }
    Anchor loader = namespace.loader;
    return known != null || loader == null ? known : ask(thread, namespace, loader, name);
  }

  private static @Nullable GuestClass ask(
      GuestThread thread, Namespace namespace, Anchor anchor, String name) {
    int mark = thread.mark();
    try {
      GuestClass loaders = thread.vm.bootClass("java/lang/ClassLoader");
      Local loader = thread.keep(anchor.get(thread));
      GuestMethod load = loaders.method("loadClass", "(Ljava/lang/String;)");
      LongSupplier call = () -> thread.callVirtual(load, loader, name.replace('/', '.'));
      boolean parallel = loaders.field("parallelLockMap").get(loader) != 0;
      long mirror = parallel ? call.getAsLong() : Locking.holding(loader, call);
      GuestClass found = mirror == 0 ? null : ClassObjects.classOf(thread, mirror);
      return found == null || !found.name.equals(name)
          ? null
          : Objects.requireNonNullElse(namespace.classes.putIfAbsent(name, found), found);
    } finally {
      thread.release(mark);
    }
  }

  /** Reads a class file that a guest has brought, or throws what HotSpot would. */
  public static ClassFile parse(GuestThread thread, @Nullable String name, byte[] bytes) {
    ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(bytes, 8));
    String shown = Objects.requireNonNullElse(name, "<Unknown>");
    if (bytes.length >= 8 && start.getInt(0) != MAGIC) {
      throw thread.raise(
          "ClassFormatError",
          "Incompatible magic value %s in class file %s"
              .formatted(Integer.toUnsignedString(start.getInt(0)), shown));
    } else if (start.getChar(6) > NEWEST) {
      throw thread.raise(
          "UnsupportedClassVersionError",
          ("%s has been compiled by a more recent version of the Java Runtime (class file version"
                  + " %s.%s), this version of the Java Runtime only recognizes class file versions"
                  + " up to %s.0")
              .formatted(shown, (int) start.getChar(6), (int) start.getChar(4), NEWEST));
    } else if (start.getChar(4) == PREVIEW && !thread.vm.options.enablesPreview()) {
      throw thread.raise(
          "UnsupportedClassVersionError",
          "Preview features are not enabled for %s. Try running with '--enable-preview'"
              .formatted(shown));
    }
    try {
      ClassFile file = new ClassFile(bytes);
      Objects.requireNonNull(file.superName(), file.name());
      file.fields().forEach(field -> ValueKind.of(field.descriptor().charAt(0)));
      return Subroutines.inline(file, bytes);
    } catch (RuntimeException damaged) {
      throw thread.raise("ClassFormatError", "Truncated or damaged class file " + shown);
    }
  }

  /** Makes a class, which {@link #publish} then gives to its loader. */
  public static GuestClass define(
      GuestThread thread, Namespace namespace, ClassFile file, boolean hidden) {
    String key = System.identityHashCode(namespace) + " " + file.name();
    if (!thread.defining.add(key)) {
      throw thread.raise("ClassCircularityError", file.name());
    }
    try {
      List<GuestClass> interfaces = new ArrayList<>();
      for (String each : file.interfaces()) {
        interfaces.add(supertype(thread, namespace, file, each, true));
      }
      String superName = Objects.requireNonNull(file.superName());
      GuestClass superclass = supertype(thread, namespace, file, superName, false);
      String suffix = hidden ? HIDDEN_SUFFIX + Long.toHexString(thread.vm.nextHiddenNumber()) : "";
      return new GuestClass(namespace, file, file.name() + suffix, superclass, interfaces);
    } finally {
      thread.defining.remove(key);
    }
  }

  public static void publish(GuestThread thread, GuestClass type) {
    if (type.namespace.classes.putIfAbsent(type.name, type) != null) {
      throw thread.raise(
          "LinkageError", "loader attempted duplicate class definition for " + type + ".");
    }
  }

  private static GuestClass supertype(
      GuestThread thread, Namespace namespace, ClassFile file, String name, boolean isInterface) {
    GuestClass supertype = resolve(thread, namespace, name);
    String problem =
        supertype.isInterface() != isInterface
            ? isInterface ? "can not implement class" : "has as its super class the interface"
            : supertype.has(ACC_FINAL)
                ? "cannot inherit from final class"
                : permits(supertype, file.name()) ? null : "cannot inherit from sealed class";
    if (problem != null) {
      throw thread.raise(
          "IncompatibleClassChangeError",
          "class %s %s %s".formatted(file.name().replace('/', '.'), problem, supertype));
    }
    return supertype;
  }

  private static boolean permits(GuestClass supertype, String name) {
    ClassFile file = supertype.file();
    int[] permitted = file.attributeList(file.attributes(), "PermittedSubclasses");
    return permitted.length == 0
        || Arrays.stream(permitted).anyMatch(index -> file.className(index).equals(name));
  }
}
