package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Shape;

/**
 * Loops over arrays that HotSpot replaces with vector code. Here they take a word at a time. Each
 * is one whose callers in the JDK have checked its arguments.
 */
@Natives("java/lang/StringLatin1")
public record Intrinsics(GuestHeap heap, Memory memory) {

  private static final long HIGH_BITS = 0x8080808080808080L;

  /** An array's elements start at a whole word, and its padding is zero. */
  @Native(value = "equals([B[B)", mode = LEAF)
  public boolean equal(long one, long other) {
    int length = heap.length(one);
    if (length != heap.length(other)) {
      return false;
    }
    long first = heap.address(one) + Shape.ELEMENTS;
    long second = heap.address(other) + Shape.ELEMENTS;
    // "!=" keeps C2 from unrolling a loop that runs a few times.
    for (long at = 0, end = (length + 7L) & -8; at != end; at += 8) {
      if (memory.loadLong(first + at) != memory.loadLong(second + at)) {
        return false;
      }
    }
    return true;
  }

  @Native(value = "java/lang/StringCoding.hasNegatives([BII)", mode = LEAF)
  public boolean hasNegatives(long bytes, int from, int count) {
    return countPositives(bytes, from, count) < count;
  }

  @Native(value = "java/lang/StringCoding.countPositives([BII)", mode = LEAF)
  public int countPositives(long bytes, int from, int count) {
    long start = heap.address(bytes) + Shape.ELEMENTS + from;
    long at = start;
    while (at < start + count) {
      if ((at & 7) == 0 && at + 8 <= start + count && (memory.loadLong(at) & HIGH_BITS) == 0) {
        at += 8;
      } else if (memory.loadByte(at) >= 0) {
        at++;
      } else {
        break;
      }
    }
    return (int) (at - start);
  }
}
