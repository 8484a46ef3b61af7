package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.vm.Code;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The host's loader of one guest's translations. */
public final class CodeLoader extends ClassLoader {
  // The host's JIT has rules for the classes whose names start like these.
  public static final String PACKAGE = "guest/";
  public static final String STUBS = PACKAGE + "stub/";

  private final Map<Class<?>, Object[]> constants = new ConcurrentHashMap<>();

  CodeLoader() {
    super("tricolor guest", CodeLoader.class.getClassLoader());
  }

  static boolean hasDefined(Code code) {
    return code.getClass().getClassLoader() instanceof CodeLoader;
  }

  /** For the initialiser of a translated class. */
  public static Object[] constantsOf(Class<?> translated) {
    return Objects.requireNonNull(
        ((CodeLoader) translated.getClassLoader()).constants.remove(translated));
  }

  void define(String name, byte[] bytes, Object[] values) {
    constants.put(defineClass(name.replace('/', '.'), bytes, 0, bytes.length), values);
  }

  Code instantiate(String name) {
    try {
      return (Code) findLoadedClass(name.replace('/', '.')).getField(HostClass.INSTANCE).get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot instantiate " + name, e);
    }
  }
}
