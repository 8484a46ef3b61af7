package dev.tricolor.bench.internal.experiment.slurm;

import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.Site;
import dev.tricolor.bench.internal.experiment.jvm.Jdk;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.fault.BadInputException;
import java.nio.file.Path;
import java.util.Optional;

/** What runs on a node: one order, from the file that its argument names. */
public final class Task {
  private Task() {}

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    try {
      String gone = file + " is gone, since a later command gave its work to another job";
      Order order =
          new ResultDirectory(Path.of(""))
              .read(file, Order.class)
              .orElseThrow(() -> new BadInputException(gone));
      order.toolchain().jdks().values().forEach(Task::requireHere);
      Site.HERE.carryOut(order, done -> System.out.println(done + " of " + order.size()));
    } catch (BadInputException e) {
      System.err.println("tricolor: " + e.getMessage());
      System.exit(2);
    }
  }

  /** A node may have another build under the same path, whose results would bear the wrong name. */
  private static void requireHere(Jdk jdk) {
    if (!Jdk.at(Path.of(jdk.home())).equals(Optional.of(jdk))) {
      throw new BadInputException("this node does not have " + jdk.version() + " in " + jdk.home());
    }
  }
}
