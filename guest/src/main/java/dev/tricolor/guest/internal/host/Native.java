package dev.tricolor.guest.internal.host;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Implements methods of the JDK for the guest.
 *
 * <p>The first parameter may be the {@code GuestThread}. The others take the guest's arguments in
 * order, the receiver first, and any that are left over are dropped. {@code Marshalling} converts
 * them by the parameters' types, and the result too. Null is a {@code NullPointerException} unless
 * the parameter is nullable.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Native {
  /**
   * Which methods, each as {@code [owner.]name[(start of descriptor]}; by default the one of this
   * method's name. Without a descriptor it matches only native methods. With one it replaces code.
   */
  String[] value() default {};

  Mode mode() default Mode.MARSHALLED;

  /** How translated code calls it. */
  enum Mode {
    /** By reflection, with a frame of its own. */
    MARSHALLED,
    /** Directly, with references as longs. It reaches no safepoint and throws nothing. */
    LEAF,
    /** Directly. After the thread it takes a long, and sets the thread's top to it if it must. */
    DIRECT
  }
}
