package dev.tricolor.bench.internal.experiment;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The part of a results directory that is not results. One command at a time holds it. */
public record WorkDirectory(FileChannel lock) implements AutoCloseable {

  public static Path of(Path results) {
    return results.resolve("work");
  }

  /** The system frees the lock when its holder dies, however it dies. */
  public static WorkDirectory hold(Path results) {
    Path work = of(results);
    if (Files.exists(results) && !Files.isDirectory(results)) {
      throw new BadInputException("cannot write results to " + results + ": it is not a directory");
    }
    try {
      Files.createDirectories(work);
      FileChannel lock =
          FileChannel.open(
              work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new BadInputException("another experiment is writing to " + results);
      }
      Files.writeString(work.resolve(".gitignore"), "*\n");
      return new WorkDirectory(lock);
    } catch (IOException e) {
      throw OutputFile.whole(work).cannotWrite(e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
