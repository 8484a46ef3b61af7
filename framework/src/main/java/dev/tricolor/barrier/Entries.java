package dev.tricolor.barrier;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The shape of a {@link SideTable} component, as in {@code @Entries(per = CARD, bits = 1)}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Entries {
  /** The piece of the heap that has one entry. */
  Per per();

  /** 1, 2, 4, 8, 32 or 64. */
  int bits() default 8;

  /** With {@link Per#GRANULE} only: the heap bytes of a granule, a power of two from 8. */
  long granule() default 0;

  /** What one entry covers. */
  enum Per {
    /** A reference slot: 4 or 8 bytes. */
    SLOT,
    /** 8 bytes, so that every object has an entry of its own. */
    WORD,
    /** The setting {@code card-size}. */
    CARD,
    /** The setting {@code barrier-page-size}. */
    PAGE,
    /** {@link #granule}, which becomes the default of the setting {@code COMPONENT-granule}. */
    GRANULE
  }
}
