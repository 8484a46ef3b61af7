package dev.tricolor.stress.conformance;

import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What one heap object must look like, in plain Java. */
final class Shadow {
  final Type type;
  final Shadow[] slots;

  /** A record's first long, or every byte of a primitive array. */
  long data;

  int length;
  int hash;

  Strength strength;
  Shadow referent;

  /** Once it has been less than strongly reachable, weak references to it may be cleared. */
  boolean wasUnreachable;

  Shadow(Type type, int length) {
    this.type = type;
    this.length = length;
    this.slots = new Shadow[type.kind() == Type.Kind.REFERENCE_ARRAY ? length : type.fields()];
  }

  boolean isReferenceArray() {
    return type.kind() == Type.Kind.REFERENCE_ARRAY;
  }

  Shadow copy() {
    Shadow copy = new Shadow(type, length);
    System.arraycopy(slots, 0, copy.slots, 0, slots.length);
    copy.data = data;
    return copy;
  }

  static Set<Shadow> reachable(Stream<Shadow> roots, boolean throughSoft) {
    Set<Shadow> seen = new HashSet<>();
    ArrayDeque<Shadow> grey = new ArrayDeque<>();
    Consumer<Shadow> shade =
        shadow -> {
          if (shadow != null && seen.add(shadow)) {
            grey.add(shadow);
          }
        };
    roots.forEach(shade);
    while (!grey.isEmpty()) {
      Shadow next = grey.poll();
      Arrays.stream(next.slots).forEach(shade);
      shade.accept(throughSoft && next.strength == Strength.SOFT ? next.referent : null);
    }
    return seen;
  }
}
