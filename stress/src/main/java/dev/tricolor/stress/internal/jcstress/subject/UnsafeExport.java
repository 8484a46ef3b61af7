package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.fault.BadInputException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;

/**
 * Gives this JVM what {@code --add-exports java.base/jdk.internal.misc=ALL-UNNAMED} would. jcstress
 * starts its forks by class path, where no manifest applies, and lets no test add an option.
 */
public final class UnsafeExport {
  private static final String PACKAGE = "jdk.internal.misc";

  /** The modes of a lookup that may call anything. */
  private static final int TRUSTED = -1;

  private UnsafeExport() {}

  public static void ensure() {
    Module base = Object.class.getModule();
    if (base.isExported(PACKAGE, UnsafeExport.class.getModule())) {
      return;
    }
    try {
      MethodType ofPackage = MethodType.methodType(void.class, String.class);
      trustedLookup()
          .findVirtual(Module.class, "implAddExportsToAllUnnamed", ofPackage)
          .invoke(base, PACKAGE);
    } catch (Throwable refused) {
      throw new BadInputException(
          "this JDK needs java --add-exports java.base/" + PACKAGE + "=ALL-UNNAMED", refused);
    }
  }

  /** The factory that the JDK offers to serialization libraries opens any constructor. */
  private static MethodHandles.Lookup trustedLookup() throws ReflectiveOperationException {
    Class<MethodHandles.Lookup> lookup = MethodHandles.Lookup.class;
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    Constructor<?> opened =
        (Constructor<?>)
            factory
                .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(
                    factory.getMethod("getReflectionFactory").invoke(null),
                    lookup,
                    lookup.getDeclaredConstructor(Class.class, Class.class, int.class));
    return lookup.cast(opened.newInstance(Object.class, null, TRUSTED));
  }
}
