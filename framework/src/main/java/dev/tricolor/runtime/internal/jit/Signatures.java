package dev.tricolor.runtime.internal.jit;

/**
 * Makes a plug-in's methods fit for inlining.
 *
 * <p>C2 refuses to inline a method, even by a directive, while the method's class loader has yet to
 * be asked for a class in its signature. A hook that ignores its {@code BarrierContext} never asks.
 */
public final class Signatures {
  private Signatures() {}

  /** Resolves the methods of a type, of the types nested with it, and of its interfaces. */
  public static void resolve(Class<?> type) {
    for (Class<?> nested : type.getNestMembers()) {
      try {
        var unused = nested.getDeclaredMethods();
      } catch (LinkageError missing) {
        // If the method that needs the missing class ever runs, it reports this itself.
      }
    }
    for (Class<?> inherited : type.getInterfaces()) {
      resolve(inherited);
    }
  }
}
