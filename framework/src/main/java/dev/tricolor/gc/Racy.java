package dev.tricolor.gc;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a Java field that one thread may read while another writes it, because an old value does no
 * harm. {@code check} reports any other field that two threads touch with no hand-over between
 * them.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Racy {
  /** Why the race does no harm. */
  String value();
}
