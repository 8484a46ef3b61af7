package dev.tricolor.gc;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class whose hot code must see its wiring as constants. C2 trusts static finals and the fields
 * of records, so each heap gets a hidden copy of the class with its wiring in a static final, and
 * base addresses and barrier calls fold away.
 *
 * <p>A template has one constructor, whose first parameter is the wiring. It reads the wiring from
 * {@link #constant} where that is not null and from its own field otherwise, so the same bytecode
 * also runs uncopied, for callers that build thousands of heaps a second. It has no lambdas or
 * nested classes, which cannot name a hidden class.
 */
public final class Template<T> {
  private final Class<T> base;
  private final Constructor<?> constructor;
  private final Record wiring;

  /** The lookup must come from the template's package. */
  public Template(
      Context context,
      MethodHandles.Lookup lookup,
      Class<T> base,
      Class<? extends T> template,
      Record wiring) {
    this.base = base;
    this.wiring = wiring;
    this.constructor =
        (context.specializes() ? copy(lookup, template, wiring) : template)
            .getDeclaredConstructors()[0];
    constructor.setAccessible(true);
  }

  /** The wiring of a hidden copy, or null in the template itself. */
  public static <W> @Nullable W constant(MethodHandles.Lookup self, Class<W> type) {
    try {
      return MethodHandles.classData(self, "_", type);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a template must pass its own lookup", e);
    }
  }

  /** A new instance, given the arguments of its constructor that follow the wiring. */
  public T create(Object... others) {
    try {
      return base.cast(
          constructor.newInstance(Stream.concat(Stream.of(wiring), Stream.of(others)).toArray()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot instantiate " + constructor, e);
    }
  }

  private static Class<?> copy(MethodHandles.Lookup lookup, Class<?> template, Record wiring) {
    try (InputStream in = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      byte[] bytes = Objects.requireNonNull(in, template.getName()).readAllBytes();
      return lookup.defineHiddenClassWithClassData(bytes, wiring, true).lookupClass();
    } catch (IOException | IllegalAccessException e) {
      throw new LinkageError("cannot copy " + template, e);
    }
  }
}
