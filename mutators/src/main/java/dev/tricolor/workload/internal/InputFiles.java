package dev.tricolor.workload.internal;

import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.dump.DumpWorkload;
import dev.tricolor.workload.internal.shared.InputFile;
import dev.tricolor.workload.internal.trace.TraceWorkload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Makes a workload of a file, which is recognised by its content and never by its name. */
public final class InputFiles {
  private static final int HEAD_BYTES = 256;

  private InputFiles() {}

  /**
   * Looks only at the start of the file; the program's {@code setUp} checks the rest.
   *
   * @throws BadInputException unless it is a GarCoSim trace or an HPROF dump, plain or gzipped
   */
  public static Workload open(Path path) {
    InputFile file = new InputFile(path);
    byte[] head = head(file);
    if (head.length == 0) {
      throw file.refuse("is empty");
    } else if (DumpWorkload.recognises(head)) {
      return new DumpWorkload(file);
    } else if (TraceWorkload.recognises(file)) {
      return new TraceWorkload(file);
    }
    throw file.refuse(
        "is neither an HPROF heap dump nor a GarCoSim trace, whose lines look like"
            + " 'a T1 O1 S64 N2'");
  }

  private static byte[] head(InputFile file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file.path(), BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw file.refuse("is a directory, not a trace or a heap dump");
      } else if (!attributes.isRegularFile()) {
        throw file.refuse("is not a regular file; an input is read more than once, so save it");
      }
      try (InputStream content = file.open()) {
        return content.readNBytes(HEAD_BYTES);
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
