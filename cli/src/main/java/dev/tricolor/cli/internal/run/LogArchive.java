package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.heap.HeapDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Keeps the log that is already in a file, as HotSpot does: gc.log becomes gc.log.0, or the next
 * free number. Once all the numbers are taken, the oldest log gives way.
 */
record LogArchive(OutputFile file, int numbers) implements RunObserver {
  @Override
  public void opened(HeapDescription heap) {
    try {
      if (Files.isRegularFile(file.path(), LinkOption.NOFOLLOW_LINKS)) {
        Files.move(file.path(), nextPlace(), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw file.cannotWrite(e);
    }
  }

  private Path nextPlace() throws IOException {
    Path oldest = numbered(0);
    for (int number = 0; number < numbers; number++) {
      Path place = numbered(number);
      if (!Files.exists(place)) {
        return place;
      } else if (Files.getLastModifiedTime(place).compareTo(Files.getLastModifiedTime(oldest))
          < 0) {
        oldest = place;
      }
    }
    return oldest;
  }

  /** Every number has as many digits as the highest. */
  private Path numbered(int number) {
    String digits = Integer.toString(number);
    int width = Integer.toString(numbers - 1).length();
    return Path.of(file.path() + "." + "0".repeat(width - digits.length()) + digits);
  }
}
