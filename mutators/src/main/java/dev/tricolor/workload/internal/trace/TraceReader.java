package dev.tricolor.workload.internal.trace;

import dev.tricolor.fault.BadInputException;

/** A cursor over a trace's operations. It checks their syntax and allocates nothing. */
final class TraceReader {
  private static final int SLOT_FIELD = 26;

  /** Fields that name or count something, and so cannot be negative. */
  private static final String UNSIGNED = "TOPSNCFI#";

  private final TextLines lines;
  private final long[] values = new long[SLOT_FIELD + 1];
  private int present;
  private Operation operation = Operation.LOCK;

  TraceReader(TextLines lines) {
    this.lines = lines;
  }

  /** Moves to the next operation, if there is one. */
  boolean next() {
    while (lines.next()) {
      int start = skipBlanks(0);
      if (!isEnd(start)) {
        parse(start);
        return true;
      }
    }
    return false;
  }

  Operation operation() {
    return operation;
  }

  boolean has(char field) {
    return (present & 1 << indexOf(field)) != 0;
  }

  /** 0 if the field is absent. */
  long get(char field) {
    return has(field) ? values[indexOf(field)] : 0;
  }

  /** The object that a read or a primitive store touches; 0 if it touches none. */
  long subject() {
    return get(has('P') ? 'P' : 'O');
  }

  /** The line's number in the file. */
  long number() {
    return lines.number();
  }

  String place() {
    return lines.place();
  }

  BadInputException refuse(String reason) {
    return lines.refuse(reason);
  }

  private void parse(int start) {
    int end = endOfWord(start);
    Operation named = end == start + 1 ? Operation.of(lines.charAt(start)) : null;
    if (named == null) {
      throw refuse(
          lines.quote(start, end)
              + " is no operation of a GarCoSim trace; a line starts with a, +, -, w, c, r, s, x"
              + " or %, then a space");
    }
    operation = named;
    present = 0;
    for (int from = skipBlanks(end); !isEnd(from); from = skipBlanks(end)) {
      end = endOfWord(from);
      parseField(from, end);
    }
    for (int i = 0; i < named.required.length(); i++) {
      if (!has(named.required.charAt(i))) {
        throw refuse("'" + named.letter + "' needs the field " + named.required.charAt(i));
      }
    }
  }

  private void parseField(int from, int to) {
    char field = Character.toUpperCase(lines.charAt(from));
    boolean negative = from + 1 < to && lines.charAt(from + 1) == '-';
    int digits = from + (negative ? 2 : 1);
    if ((field != '#' && (field < 'A' || field > 'Z')) || digits == to) {
      throw notAField(from, to);
    }
    long value = 0;
    for (int i = digits; i < to; i++) {
      int digit = lines.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        throw notAField(from, to);
      } else if (value > (Long.MAX_VALUE - digit) / 10) {
        throw refuse(lines.quote(from, to) + " is larger than " + Long.MAX_VALUE);
      }
      value = value * 10 + digit;
    }
    if (negative && UNSIGNED.indexOf(field) >= 0) {
      throw refuse(lines.quote(from, to) + " cannot be negative");
    } else if (has(field)) {
      throw refuse("the field " + field + " is given twice");
    }
    present |= 1 << indexOf(field);
    values[indexOf(field)] = negative ? -value : value;
  }

  private BadInputException notAField(int from, int to) {
    return refuse(lines.quote(from, to) + " is no field: a letter or #, then a whole number");
  }

  private static int indexOf(char field) {
    return field == '#' ? SLOT_FIELD : field - 'A';
  }

  private boolean isEnd(int index) {
    return index == lines.length() || lines.charAt(index) == '%';
  }

  private int skipBlanks(int from) {
    int index = from;
    while (index < lines.length() && TextLines.isBlank(lines.charAt(index))) {
      index++;
    }
    return index;
  }

  private int endOfWord(int from) {
    int index = from;
    while (!isEnd(index) && !TextLines.isBlank(lines.charAt(index))) {
      index++;
    }
    return index;
  }
}
