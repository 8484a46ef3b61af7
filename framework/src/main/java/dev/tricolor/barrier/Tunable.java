package dev.tricolor.barrier;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a barrier's component a setting, whose value is a constant to the JIT. The component is an
 * {@code int}, a {@code long} (a size, such as 4k), a {@code boolean} or an enum, and {@code
 * maxCards} becomes {@code max-cards}. Barriers that declare a setting alike share it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Tunable {
  /** One line for {@code tricolor list}. */
  String summary();

  /** The default, written as for {@code --set}. */
  String byDefault();

  /** The least value of a number. */
  long min() default 0;

  /** The greatest value of a number; by default 1t, or the greatest {@code int}. */
  long max() default 1L << 40;

  /** The values that {@code check} tries. The barrier must be sound with each. */
  String[] small() default {};
}
