package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.Machine;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** The table of interned constants. It holds them weakly, so one that is not in use is freed. */
final class Constants {
  private final Types types;

  /** Guards the two fields below. Its holder never polls. */
  private final Lock lock;

  private final Map<String, Integer> weakHandles = new HashMap<>();

  /** The size at which the entries of freed constants are next dropped. */
  private int purgeAt = 16;

  Constants(Machine machine) {
    this.types = machine.types();
    this.lock = machine.newLock("constant lock");
  }

  /** A safepoint. */
  long intern(Mutator mutator, String text) {
    long known = lock.holding(() -> findOrAdd(mutator, text, 0));
    if (known != 0) {
      return known;
    }
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    long array = mutator.allocateArray(types.constant(), bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      mutator.setByteAt(array, i, bytes[i]);
    }
    return lock.holding(() -> findOrAdd(mutator, text, array));
  }

  /** Under the lock: the text's constant, which is the candidate if there was none. */
  private long findOrAdd(Mutator mutator, String text, long candidate) {
    Integer handle = weakHandles.get(text);
    long known = handle == null ? 0 : mutator.loadWeakHandle(handle);
    if (known != 0 || candidate == 0) {
      return known;
    }
    Integer cleared = weakHandles.put(text, mutator.newWeakHandle(candidate));
    if (cleared != null) {
      mutator.releaseWeakHandle(cleared);
    } else if (weakHandles.size() >= purgeAt) {
      purge(mutator);
    }
    return candidate;
  }

  private void purge(Mutator mutator) {
    for (Iterator<Integer> handles = weakHandles.values().iterator(); handles.hasNext(); ) {
      int handle = handles.next();
      if (mutator.isWeakHandleCleared(handle)) {
        mutator.releaseWeakHandle(handle);
        handles.remove();
      }
    }
    purgeAt = 16 + 2 * weakHandles.size();
  }
}
