package dev.tricolor.stress.internal.conformance;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one heap object must look like, in plain Java. */
final class ShadowObject {
  final Type type;
  final @Nullable ShadowObject[] slots;

  /** A record's first long, or every byte of a primitive array. */
  long data;

  final int length;
  int hash;

  /** Where it was last seen; 0 before that. */
  long address;

  @Nullable Strength strength;
  @Nullable ShadowObject referent;

  /** Once it has been less than strongly reachable, weak references to it may be cleared. */
  boolean wasUnreachable;

  ShadowObject(Type type, int length) {
    this.type = type;
    this.length = length;
    this.slots =
        new ShadowObject[type.kind() == Type.Kind.REFERENCE_ARRAY ? length : type.fields()];
  }

  boolean isReferenceArray() {
    return type.kind() == Type.Kind.REFERENCE_ARRAY;
  }

  /** From the heap object that it stands for. */
  long load(Mutator m, long object, int slot) {
    return isReferenceArray() ? m.loadElement(object, slot) : m.load(object, slot);
  }

  ShadowObject copy() {
    ShadowObject copy = new ShadowObject(type, length);
    System.arraycopy(slots, 0, copy.slots, 0, slots.length);
    copy.data = data;
    return copy;
  }

  /** What the roots reach strongly. */
  static Set<ShadowObject> reachable(Stream<@Nullable ShadowObject> roots) {
    Set<ShadowObject> seen = new HashSet<>();
    ArrayDeque<ShadowObject> grey = new ArrayDeque<>();
    Consumer<@Nullable ShadowObject> shade =
        shadow -> {
          if (shadow != null && seen.add(shadow)) {
            grey.add(shadow);
          }
        };
    roots.forEach(shade);
    while (!grey.isEmpty()) {
      Arrays.stream(grey.remove().slots).forEach(shade);
    }
    return seen;
  }
}
