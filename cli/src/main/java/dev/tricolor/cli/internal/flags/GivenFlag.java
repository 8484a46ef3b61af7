package dev.tricolor.cli.internal.flags;

import dev.tricolor.fault.BadInputException;

/**
 * A flag of the table, with the value that the user gave it.
 *
 * @param word what was typed
 * @param value "on" or "off" for a switch
 */
record GivenFlag(Flag flag, String word, String value) {
  boolean isOn() {
    return value.equals("on");
  }

  /** It may be negative. */
  long signedNumber() {
    return Form.number(value).orElseThrow(() -> needs(Form.NUMBER.needed));
  }

  long number() {
    if (signedNumber() < 0) {
      throw needs("a number that is not negative");
    }
    return signedNumber();
  }

  double percent() {
    return Form.decimal(value).stream()
        .filter(percent -> percent >= 0 && percent <= 100)
        .findAny()
        .orElseThrow(() -> needs("a number from 0 to 100"));
  }

  BadInputException needs(String what) {
    String sets = flag.setting().isEmpty() ? "" : " sets " + flag.setting() + ", and";
    return new BadInputException(word + sets + " needs " + what);
  }
}
