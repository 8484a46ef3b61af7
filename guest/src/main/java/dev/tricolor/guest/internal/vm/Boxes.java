package dev.tricolor.guest.internal.vm;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Wraps and unwraps primitives, by the first letters of their descriptors. */
public final class Boxes {
  private static final String LETTERS = "ZCBSIJFD";
  private static final List<String> NAMES =
      Stream.of("Boolean", "Character", "Byte", "Short", "Integer", "Long", "Float", "Double")
          .map(name -> "java/lang/" + name)
          .toList();

  private Boxes() {}

  /** A reference stays as it is, and void becomes null. A safepoint. */
  public static long box(GuestThread thread, char letter, long bits) {
    int index = LETTERS.indexOf(letter);
    return index < 0
        ? letter == 'V' ? 0 : bits
        : thread.call(thread.vm.method(NAMES.get(index), "valueOf", "(" + letter), bits);
  }

  /** The letter of what a class wraps, or {@code L}. */
  public static char letterOf(String className) {
    int index = NAMES.indexOf(className);
    return index < 0 ? 'L' : LETTERS.charAt(index);
  }

  /** Empty if the object is no box, or holds something that does not widen to the type. */
  public static OptionalLong unbox(GuestThread thread, long box, char to) {
    GuestClass type = box == 0 ? null : thread.heap.classOf(box);
    return type == null || letterOf(type.name) == 'L'
        ? OptionalLong.empty()
        : widen(letterOf(type.name), type.field("value").get(thread, box), to);
  }

  public static OptionalLong widen(char from, long bits, char to) {
    int target = LETTERS.indexOf(to);
    if (from == to) {
      return OptionalLong.of(bits);
    } else if (from == 'Z' || from == 'L' || target < LETTERS.indexOf(from == 'C' ? 'I' : from)) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        switch (to) {
          case 'F' -> Float.floatToRawIntBits((float) bits);
          case 'D' ->
              Double.doubleToRawLongBits(
                  from == 'F' ? (double) Float.intBitsToFloat((int) bits) : (double) bits);
          default -> bits;
        });
  }
}
