package dev.tricolor.workload.internal.shared;

import dev.tricolor.fault.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A user's file, plain or gzipped, and the messages that name it. */
public record InputFile(Path path) {
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};
  private static final int INFLATER_BUFFER = 1 << 16;

  public String name() {
    return String.valueOf(path.getFileName());
  }

  public boolean isGzipped() throws IOException {
    try (InputStream raw = Files.newInputStream(path)) {
      return Arrays.equals(raw.readNBytes(GZIP_MAGIC.length), GZIP_MAGIC);
    }
  }

  /** The content, with every gzip member inflated. */
  public InputStream open() throws IOException {
    boolean gzipped = isGzipped();
    InputStream raw = Files.newInputStream(path);
    try {
      return gzipped ? new GZIPInputStream(raw, INFLATER_BUFFER) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  public BadInputException refuse(String reason) {
    return new BadInputException(path + ": " + reason);
  }

  public BadInputException unreadable(IOException cause) {
    return new BadInputException(path + ": " + explain(cause), cause);
  }

  /** For an input whose description does not fit in the JVM that Tricolor runs on. */
  public BadInputException tooLargeForHost() {
    return refuse(
        "too large to read in the host JVM's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB; give it more, as in TRICOLOR_JAVA_OPTS=-Xmx16g");
  }

  private static String explain(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof EOFException) {
      return "truncated: the file ends too early";
    } else if (cause instanceof ZipException) {
      return "corrupt gzip data (" + cause.getMessage() + ")";
    }
    return "cannot be read (" + cause.getMessage() + ")";
  }
}
