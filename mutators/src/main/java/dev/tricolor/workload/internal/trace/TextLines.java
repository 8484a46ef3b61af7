package dev.tricolor.workload.internal.trace;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.shared.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Reads lines of bounded length into one buffer. They may end in LF, CRLF or CR. */
final class TextLines implements AutoCloseable {
  static final int MAX_LENGTH = 4096;
  private static final int SNIFFED = 256;
  private static final char CONTROL_Z = 0x1a;

  private final InputFile file;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final char[] line = new char[MAX_LENGTH];
  private int position;
  private int limit;
  private int length;
  private long number;
  private boolean afterReturn;

  TextLines(InputFile file) {
    this.file = file;
    try {
      Charset charset = charsetOf(file);
      reader = new InputStreamReader(file.open(), charset);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static Charset charsetOf(InputFile file) throws IOException {
    try (InputStream content = file.open()) {
      int mark = content.read() << 8 | content.read();
      return mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }
  }

  /** Whether control characters come next. It consumes nothing. */
  boolean looksBinary() {
    return fill()
        && IntStream.range(position, Math.min(limit, position + SNIFFED))
            .anyMatch(i -> buffer[i] < ' ' && !isBlank(buffer[i]));
  }

  /** Moves to the next line, if there is one. */
  boolean next() {
    length = 0;
    number++;
    while (fill()) {
      char c = buffer[position++];
      boolean endsCrlf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (endsCrlf) {
        continue;
      } else if (c == '\n' || c == '\r') {
        return true;
      } else if (length == MAX_LENGTH) {
        throw refuse("the line is longer than " + MAX_LENGTH + " characters");
      }
      line[length++] = c;
    }
    return length > 0;
  }

  int length() {
    return length;
  }

  char charAt(int index) {
    return line[index];
  }

  /** Spaces of every kind, and the marks that editors put at the start or end of a file. */
  static boolean isBlank(char c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == CONTROL_Z;
  }

  /** Part of the line, made short and safe to print. */
  String quote(int from, int to) {
    int shown = Math.min(to - from, 40);
    String text = new String(line, from, shown).replaceAll("[^ -~]", "?");
    return "'" + text + (shown < to - from ? "...'" : "'");
  }

  long number() {
    return number;
  }

  /** The file and the current line, as compilers give them. */
  String place() {
    return file.path() + ":" + number;
  }

  BadInputException refuse(String reason) {
    return new BadInputException(place() + ": " + reason);
  }

  private boolean fill() {
    if (position == limit) {
      try {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
      } catch (IOException e) {
        throw file.unreadable(e);
      }
    }
    return position < limit;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
