package dev.tricolor.support.internal.plugin;

import java.nio.file.Path;
import javax.tools.SimpleJavaFileObject;

/** A user's Java file, however an editor saved it and whatever it is called. */
final class SourceText extends SimpleJavaFileObject {

  private static final int MAX_QUOTED = 200;

  private final Path file;
  private final String text;

  SourceText(Path file, String text) {
    super(file.toUri(), Kind.SOURCE);
    this.file = file;
    this.text = text;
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
