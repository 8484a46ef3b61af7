package dev.tricolor.guest.internal.vm;

import dev.tricolor.mutator.Mutator;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The strings of a guest. A literal is held for good. A string that only {@code intern} has entered
 * is held weakly, so it is freed once the program drops it.
 */
public final class GuestStrings {
  private static final int LATIN1 = 0;
  private static final int UTF16 = 1;

  private final Map<String, Anchor> literals = new ConcurrentHashMap<>();

  /** Guarded by this object, whose holder reaches no safepoint. */
  private final Map<String, Integer> weakHandles = new HashMap<>();

  private int purgeAt = 1024;

  public String read(GuestThread thread, long string) {
    WellKnown known = thread.vm.known();
    long value = known.stringValue().get(thread, string);
    byte[] bytes = (byte[]) ArrayTransfer.toHost(thread.heap, value);
    return known.stringCoder().get(thread, string) == LATIN1
        ? new String(bytes, StandardCharsets.ISO_8859_1)
        : ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asCharBuffer().toString();
  }

  public long create(GuestThread thread, String text) {
    boolean narrow = true;
    for (int i = 0; narrow && i < text.length(); i++) {
      narrow = text.charAt(i) <= 0xFF;
    }
    byte[] bytes =
        narrow ? text.getBytes(StandardCharsets.ISO_8859_1) : new byte[2 * text.length()];
    if (!narrow) {
      ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asCharBuffer().put(text);
    }
    WellKnown known = thread.vm.known();
    int mark = thread.mark();
    try {
      Local value = thread.keep(ArrayTransfer.toGuest(thread, bytes));
      long string = thread.allocate(known.stringValue().owner);
      known.stringValue().set(thread, string, value.get());
      known.stringCoder().set(thread, string, narrow ? LATIN1 : UTF16);
      VarHandle.storeStoreFence();
      return string;
    } finally {
      thread.release(mark);
    }
  }

  public Anchor literal(GuestThread thread, String text) {
    Anchor known = literals.get(text);
    if (known != null) {
      return known;
    }
    int handle = thread.newHandle();
    long created = create(thread, text);
    synchronized (this) {
      known = literals.get(text);
      if (known != null) {
        thread.mutator.releaseHandle(handle);
        return known;
      }
      long interned = findWeak(thread, text);
      thread.mutator.storeHandle(handle, interned != 0 ? interned : created);
      Anchor anchor = Anchor.at(thread, handle);
      literals.put(text, anchor);
      return anchor;
    }
  }

  public @Nullable Anchor literalIfKnown(String text) {
    return literals.get(text);
  }

  /** No safepoint. */
  public synchronized long intern(GuestThread thread, long string) {
    String text = read(thread, string);
    Anchor literal = literals.get(text);
    long known = literal != null ? literal.get(thread) : findWeak(thread, text);
    if (known != 0) {
      return known;
    }
    Integer cleared = weakHandles.put(text, thread.mutator.newWeakHandle(string));
    if (cleared != null) {
      thread.mutator.releaseWeakHandle(cleared);
    } else if (weakHandles.size() >= purgeAt) {
      weakHandles.values().removeIf(handle -> releaseIfCleared(thread.mutator, handle));
      purgeAt = Math.max(purgeAt, 2 * weakHandles.size());
    }
    return string;
  }

  private long findWeak(GuestThread thread, String text) {
    Integer handle = weakHandles.get(text);
    return handle == null ? 0 : thread.mutator.loadWeakHandle(handle);
  }

  private static boolean releaseIfCleared(Mutator mutator, int handle) {
    boolean cleared = mutator.isWeakHandleCleared(handle);
    if (cleared) {
      mutator.releaseWeakHandle(handle);
    }
    return cleared;
  }
}
