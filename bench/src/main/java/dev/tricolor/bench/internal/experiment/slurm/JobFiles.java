package dev.tricolor.bench.internal.experiment.slurm;

import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.support.internal.text.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The files of one results directory's jobs. Each job's orders have a directory of their own, so a
 * node never reads those of another job, or a copy that it has cached.
 */
final class JobFiles {
  private final ResultDirectory results;
  private final Path submissionFile;

  /** Where tasks start, and leave their logs. */
  final Path directory;

  JobFiles(Path root) {
    results = new ResultDirectory(root);
    try {
      directory = new ResultDirectory(root.toRealPath()).work().resolve("slurm");
    } catch (IOException e) {
      throw OutputFile.whole(root).cannotWrite(e);
    }
    submissionFile = directory.resolve("job.json");
  }

  /** The job that was not seen to its end. */
  Optional<Submission> submission() {
    return results.read(submissionFile, Submission.class);
  }

  void record(Submission submission) {
    results.write(submissionFile, submission);
  }

  /** Writes an order for each task and the script that runs one, and names their directory. */
  String prepare(List<Order> tasks) {
    String orders = "orders-" + UUID.randomUUID();
    for (int task = 0; task < tasks.size(); task++) {
      results.write(directory.resolve(orders).resolve(task + ".json"), tasks.get(task));
    }
    OutputFile.whole(script(orders))
        .write(script(tasks.get(0).toolchain(), orders).getBytes(StandardCharsets.UTF_8));
    return orders;
  }

  Path script(String orders) {
    return directory.resolve(orders).resolve("task.sh");
  }

  /** The orders of all its tasks as one. Empty if they were deleted. */
  Optional<Order> order(Submission submission) {
    List<Order> parts =
        orderFiles(submission).stream()
            .flatMap(file -> results.read(file, Order.class).stream())
            .toList();
    return parts.isEmpty() ? Optional.empty() : Optional.of(Order.joined(parts));
  }

  /** Should Slurm yet start a task of this job, it finds nothing to run. */
  void forget(Submission submission) {
    try {
      for (Path file : orderFiles(submission)) {
        Files.delete(file);
      }
      Files.deleteIfExists(submissionFile);
    } catch (IOException e) {
      throw OutputFile.whole(directory).cannotWrite(e);
    }
  }

  private List<Path> orderFiles(Submission submission) {
    Path orders = directory.resolve(submission.orders());
    return ResultDirectory.namesIn(orders).stream().map(orders::resolve).toList();
  }

  /** No text from a plan reaches the script: a task reads its order from a file. */
  private static String script(Toolchain toolchain, String orders) {
    String classPath = String.join(File.pathSeparator, toolchain.classPath());
    List<String> java =
        List.of(toolchain.ownJdk().launcher(), "-cp", classPath, Task.class.getName());
    return "#!/bin/sh\nexec %s \"%s/$SLURM_ARRAY_TASK_ID.json\"\n"
        .formatted(Shell.line(java), orders);
  }
}
