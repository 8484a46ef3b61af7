package dev.tricolor.bench.internal.run.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Keeps the log that is already in a file, as HotSpot does: gc.log becomes gc.log.0, or the next
 * free number. Once all the numbers are taken, the oldest log gives way.
 */
record LogArchive(Path file, int numbers) {
  void keepOldLog() throws IOException {
    if (numbers > 0 && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.move(file, nextPlace(), StandardCopyOption.REPLACE_EXISTING);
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
    return Path.of(file + "." + "0".repeat(width - digits.length()) + digits);
  }
}
