package dev.tricolor.support.internal.text;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Reads a small text file: one that a user wrote, however an editor saved it, or one of ours. */
public final class TextFile {
  private TextFile() {}

  /** The kind is, say, "a source file". */
  public static String read(Path file, int maxBytes, String kind) {
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new BadInputException(
            file + " is over the limit of " + Sizes.format(maxBytes) + " for " + kind);
      }
      // Pages and word processors put no-break spaces into code that is copied from them.
      return new String(bytes, charsetOf(bytes)).replaceFirst("^\uFEFF", "").replace('\u00A0', ' ');
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** A file in the jar, which is looked for beside this class unless its name begins with "/". */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    return mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }
}
