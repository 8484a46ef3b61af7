package dev.tricolor.workload.internal.trace;

import org.jspecify.annotations.Nullable;

/** What a line of a trace does. */
enum Operation {
  ALLOCATE('a', "TOSN"),
  ADD_ROOT('+', "TO"),
  REMOVE_ROOT('-', "TO"),
  WRITE_SLOT('w', "TP#O"),
  WRITE_STATIC('c', "TCFO"),
  READ('r', "T"),
  STORE_PRIMITIVE('s', "T"),
  LOCK('x', "");

  private static final Operation[] ALL = values();

  final char letter;

  /** The letters of the fields that it cannot do without. */
  final String required;

  Operation(char letter, String required) {
    this.letter = letter;
    this.required = required;
  }

  static @Nullable Operation of(char letter) {
    for (Operation operation : ALL) {
      if (operation.letter == Character.toLowerCase(letter)) {
        return operation;
      }
    }
    return null;
  }
}
