package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Range;
import dev.tricolor.object.Type;

/** The checks of one mutator's fast paths, which do nothing unless the heap verifies. */
record ArgumentChecks(boolean enabled, AccessChecks checks, Range stack) {
  void value(long reference) {
    if (enabled) {
      checks.value(reference);
    }
  }

  void field(long object, int field) {
    if (enabled) {
      checks.field(object, field);
    }
  }

  void data(long object, int offset, int bytes) {
    if (enabled) {
      checks.data(object, offset, bytes);
    }
  }

  void kind(long object, Type.Kind kind) {
    if (enabled) {
      checks.kind(object, kind);
    }
  }

  void array(long object) {
    if (enabled) {
      checks.array(object);
    }
  }

  void frame(long frame, long stackTop) {
    checks.custody().unwind();
    if (enabled && (frame < stack.start() || frame > stackTop)) {
      throw new HeapFault("a mutator left a frame that it does not have");
    }
  }

  void frameSlot(long frame, int slot, long stackTop) {
    checks.custody().use();
    if (enabled && (slot < 0 || frame < stack.start() || frame + 8L * slot >= stackTop)) {
      throw new HeapFault("a mutator used a frame slot that it does not have");
    }
  }
}
