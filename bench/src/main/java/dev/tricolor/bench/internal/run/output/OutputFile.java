package dev.tricolor.bench.internal.run.output;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;

/**
 * A file that a result will go to. It ends up holding all of the result, or what it held before.
 */
public final class OutputFile {
  private final Path path;

  private OutputFile(Path path) {
    this.path = path;
  }

  /** Refuses now a path that could not be written later, so that no long run is lost to it. */
  public static OutputFile at(Path path) {
    OutputFile file = new OutputFile(path);
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a directory");
      } else if (Files.exists(path) && !Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      } else if (!file.isStream()) {
        boolean taken = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
        Files.delete(Files.createFile(taken ? scratchBeside(file.target()) : path));
      }
    } catch (IOException e) {
      throw file.cannotWrite(e);
    }
    return file;
  }

  /** With no trial, which could leave an empty file under this name if the process were killed. */
  public static OutputFile whole(Path path) {
    return new OutputFile(path);
  }

  public Path path() {
    return path;
  }

  /** Whether writing here would destroy that file, under this name or another. */
  public boolean wouldReplace(Path other) {
    try {
      return !isStream()
          && Files.isSameFile(
              path.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  public void write(byte[] bytes) {
    try {
      if (isStream()) {
        Files.write(path, bytes, StandardOpenOption.APPEND);
        return;
      }
      Path target = target();
      Path scratch = scratchBeside(target);
      try {
        // The option SYNC would wait for the disk after every 8 KB.
        try (FileChannel file =
            FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          Channels.newOutputStream(file).write(bytes);
          file.force(true);
        }
        Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(scratch);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** The message for a failure to write here. */
  public BadInputException cannotWrite(IOException e) {
    return new BadInputException("cannot write " + path + ": " + reason(e), e);
  }

  /** Without the path, and without the name of a Java class. */
  public static String reason(IOException e) {
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    if (reason == null) {
      return e instanceof AccessDeniedException ? "permission denied" : "no such directory";
    }
    return reason;
  }

  /** A pipe or a device is written to, and must never be replaced. */
  private boolean isStream() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Behind any symbolic link, so that the link stays. */
  private Path target() throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private static Path scratchBeside(Path target) {
    return target.resolveSibling(
        ".tricolor-" + Long.toHexString(new SplittableRandom().nextLong()));
  }
}
