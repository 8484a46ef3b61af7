package dev.tricolor.stress.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Walks the heap and the shadow graph together, with no safepoint, and demands the same shape. */
final class Comparison {
  private final Mutator mutator;
  private final Map<Long, Shadow> byAddress = new HashMap<>();
  private final Map<Shadow, Long> byShadow = new HashMap<>();

  Comparison(Mutator mutator) {
    this.mutator = mutator;
  }

  void same(long object, Shadow shadow) {
    assertThat(object == 0).as("is null").isEqualTo(shadow == null);
    if (shadow == null) {
      return;
    }
    Long known = byShadow.putIfAbsent(shadow, object);
    if (known != null) {
      assertThat(object).as("the one copy of an object").isEqualTo(known);
      return;
    }
    assertThat(byAddress.put(object, shadow)).as("another object at the same address").isNull();
    assertThat(mutator.typeOf(object)).isSameAs(shadow.type);
    sameData(object, shadow);
    for (int i = 0; i < shadow.slots.length; i++) {
      same(
          shadow.isReferenceArray() ? mutator.loadElement(object, i) : mutator.load(object, i),
          shadow.slots[i]);
    }
    if (shadow.strength != null && shadow.referent != null && mutator.refersTo(object, 0)) {
      assertThat(shadow.referent.wasUnreachable)
          .as("a cleared referent was once unreachable")
          .isTrue();
      shadow.referent = null;
    }
  }

  /** A weak load may give null only for an object that was once unreachable. */
  Shadow sameOrCleared(long object, Shadow shadow) {
    if (object == 0 && shadow != null && shadow.wasUnreachable) {
      return null;
    }
    same(object, shadow);
    return shadow;
  }

  private void sameData(long object, Shadow shadow) {
    if (shadow.hash != 0) {
      assertThat(mutator.identityHash(object)).isEqualTo(shadow.hash);
    }
    if (shadow.type.kind() == Type.Kind.PRIMITIVE_ARRAY) {
      assertThat(mutator.length(object)).isEqualTo(shadow.length);
      assertThat(
              IntStream.range(0, shadow.length)
                  .allMatch(i -> mutator.byteAt(object, i) == (byte) shadow.data))
          .isTrue();
    } else if (shadow.isReferenceArray()) {
      assertThat(mutator.length(object)).isEqualTo(shadow.length);
    } else if (shadow.type.dataBytes() >= 8) {
      assertThat(mutator.getLong(object, shadow.type.dataOffset())).isEqualTo(shadow.data);
    }
  }
}
