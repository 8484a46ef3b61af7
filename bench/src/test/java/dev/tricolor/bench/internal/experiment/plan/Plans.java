package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Plans for tests, read against an installation that refuses only the word "wrong". */
public final class Plans implements Installation {
  private Plans() {}

  public static Plan read(Path directory, String text) {
    try {
      return PlanReader.read(Files.writeString(directory.resolve("p.toml"), text), new Plans());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String label(Cell cell) {
    return cell.work().label()
        + ", "
        + cell.setup().label()
        + ", heap="
        + cell.heap()
        + " threads="
        + cell.threads()
        + (cell.rate() == null ? "" : " rate=" + cell.rate());
  }

  @Override
  public void checkSetup(Cell cell, Sources sources) {
    checkWork(cell, sources);
  }

  @Override
  public void checkWork(Cell cell, Sources sources) {
    if (label(cell).contains("wrong")) {
      throw new BadInputException("that is wrong");
    }
  }

  @Override
  public boolean hasWorkers(boolean hotspot, String collector, Sources sources) {
    return !collector.equals("serial");
  }
}
