package dev.tricolor.stress.internal.conformance;

import static dev.tricolor.stress.internal.conformance.CaseRun.require;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks the heap and the shadow graph together, with no safepoint, and demands the same shape. */
final class ShadowWalk {
  /** Of the objects that the walk has met. */
  final Map<ShadowObject, Long> addresses = new HashMap<>();

  private final Mutator m;
  private final boolean moves;
  private final Map<Long, ShadowObject> byAddress = new HashMap<>();

  ShadowWalk(Mutator mutator, boolean moves) {
    this.m = mutator;
    this.moves = moves;
  }

  void same(long object, @Nullable ShadowObject shadow) {
    require(object != 0 || shadow == null, "a reference has become null");
    require(object == 0 || shadow != null, "a null reference has come to point at something");
    if (shadow == null) {
      return;
    }
    Long known = addresses.putIfAbsent(shadow, object);
    if (known != null) {
      require(known == object, "two copies of one object are in use");
      return;
    }
    require(byAddress.put(object, shadow) == null, "two objects have one address");
    require(m.typeOf(object).equals(shadow.type), "an object has changed its type");
    require(
        moves || shadow.address == 0 || shadow.address == object,
        "an object has moved, but the collector does not declare MOVES");
    shadow.address = object;
    require(hasSameData(object, shadow), "an object's length, hash or data has changed");
    for (int i = 0; i < shadow.slots.length; i++) {
      same(shadow.load(m, object, i), shadow.slots[i]);
    }
    if (shadow.referent != null && m.refersTo(object, 0)) {
      shadow.referent = sameOrCleared(0, shadow.referent);
    }
  }

  /** A weak load may give null only for an object that was once unreachable. */
  @Nullable ShadowObject sameOrCleared(long object, @Nullable ShadowObject shadow) {
    if (object == 0 && shadow != null) {
      require(shadow.wasUnreachable, "a reference to an object that never died has been cleared");
      return null;
    }
    same(object, shadow);
    return shadow;
  }

  private boolean hasSameData(long object, ShadowObject shadow) {
    Type type = shadow.type;
    boolean same = shadow.hash == 0 || m.identityHash(object) == shadow.hash;
    if (type.kind() == Type.Kind.PRIMITIVE_ARRAY || shadow.isReferenceArray()) {
      same &= m.length(object) == shadow.length;
    } else if (type.dataBytes() >= 8) {
      same &= m.getLong(object, type.dataOffset()) == shadow.data;
    }
    for (int i = 0; same && type.kind() == Type.Kind.PRIMITIVE_ARRAY && i < shadow.length; i++) {
      same = m.byteAt(object, i) == (byte) shadow.data;
    }
    return same;
  }
}
