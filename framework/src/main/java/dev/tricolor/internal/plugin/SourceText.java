package dev.tricolor.internal.plugin;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.SimpleJavaFileObject;

/** A user's Java file, however an editor saved it and whatever it is called. */
final class SourceText extends SimpleJavaFileObject {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_QUOTED = 200;

  private final Path file;
  private final String text;

  private SourceText(Path file, String text) {
    super(file.toUri(), Kind.SOURCE);
    this.file = file;
    this.text = text;
  }

  static SourceText read(Path file) {
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + " is over the limit of 1m for a source file");
      }
      String text = new String(bytes, charsetOf(bytes));
      // Pages and word processors put no-break spaces into code that is copied from them.
      return new SourceText(file, text.replaceFirst("^\uFEFF", "").replace('\u00A0', ' '));
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    return mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  /** The start of a line, counted from 1, to quote in a message. */
  String line(long number) {
    String line = text.lines().skip(number - 1).findFirst().orElse("").strip();
    return line.substring(0, Math.min(line.length(), MAX_QUOTED));
  }

  @Override
  public String getName() {
    return file.toString();
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  /** A public class need not be named after its file, so that a copy compiles as it is. */
  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE && !simpleName.endsWith("-info");
  }
}
