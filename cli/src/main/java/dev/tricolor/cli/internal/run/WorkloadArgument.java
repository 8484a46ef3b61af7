package dev.tricolor.cli.internal.run;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.InputFiles;
import dev.tricolor.workload.internal.Workloads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the workload that a name or a path stands for. */
final class WorkloadArgument {
  private WorkloadArgument() {}

  /** A name wins over a file of that name, which {@code ./name} reaches. */
  static Workload resolve(String word, Plugins plugins) {
    Optional<Workload> named = Workloads.find(word, plugins.loader());
    if (named.isPresent()) {
      return named.get();
    }
    Path path = Path.of(word);
    if (Plugins.isSource(word)) {
      return plugins.instantiate(path, Workload.class);
    } else if (!word.isEmpty() && Files.exists(path)) {
      return InputFiles.open(path);
    } else if (path.getNameCount() > 1 || path.isAbsolute() || word.contains(".")) {
      throw new BadInputException(word + ": no such file");
    }
    return Workloads.named(word, plugins.loader());
  }
}
