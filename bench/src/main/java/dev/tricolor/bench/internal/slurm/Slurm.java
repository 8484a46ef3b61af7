package dev.tricolor.bench.internal.slurm;

import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.Site;
import dev.tricolor.bench.internal.experiment.WorkDirectory;
import dev.tricolor.bench.internal.experiment.jvm.Toolchain;
import dev.tricolor.bench.internal.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.process.Child;
import dev.tricolor.internal.text.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Carries out an order as a job array whose tasks each have a node to themselves. The nodes must
 * see the results, the jar and the JDKs under the same paths as the submitting machine.
 */
public final class Slurm implements Site {
  /** Enough that starting a task costs little beside its work. */
  private static final int MEASUREMENTS_PER_TASK = 20;

  /** Slurm's default MaxArraySize is 1,001. */
  private static final int MAX_TASKS = 1000;

  private static final int COMMAND_SECONDS = 120;
  private static final int MAX_FAILED_POLLS = 5;
  private static final long MIN_POLL_MS = 1000;
  private static final long MAX_POLL_MS = 30_000;

  private final Path directory;
  private final String jobName;
  private final Consumer<String> notes;

  /** The jobs of one results directory share a name, by which a later command finds them. */
  public Slurm(Path results, Consumer<String> notes) {
    try {
      directory = WorkDirectory.of(results.toRealPath()).resolve("slurm");
    } catch (IOException e) {
      throw OutputFile.whole(results).cannotWrite(e);
    }
    jobName = "tricolor-" + Integer.toHexString(directory.toString().hashCode());
    this.notes = notes;
  }

  /** Waits for the jobs that an earlier command submitted and did not see to their end. */
  public void awaitEarlierJobs() {
    if (isQueued()) {
      notes.accept("waiting for earlier jobs; 'scancel --name " + jobName + "' ends them");
      await(() -> {});
    }
  }

  @Override
  public void carryOut(Order order, IntConsumer progress) {
    int perTask =
        Math.max(
            order.searches().isEmpty() ? MEASUREMENTS_PER_TASK : 1,
            (order.size() + MAX_TASKS - 1) / MAX_TASKS);
    int tasks = (order.size() + perTask - 1) / perTask;
    for (int task = 0; task < tasks; task++) {
      order
          .results()
          .write(
              directory.resolve(task + ".json"),
              order.part(task * perTask, Math.min(order.size(), (task + 1) * perTask)));
    }
    String job = submit(order.toolchain(), tasks);
    notes.accept(
        "submitted job "
            + job
            + " of "
            + tasks
            + (tasks == 1 ? " task" : " tasks")
            + "; it outlives this command, and 'scancel --name "
            + jobName
            + "' ends it");
    Order[] left = {order};
    await(
        () -> {
          left[0] = left[0].remaining();
          progress.accept(order.size() - left[0].size());
        });
    if (left[0].size() > 0) {
      throw new BadInputException(
          "job "
              + job
              + " ended with "
              + left[0].size()
              + " results missing; its logs are in "
              + directory
              + ", and the same command submits the rest");
    }
  }

  /** No text from a plan reaches the script: a task reads its order from a file. */
  static String script(Toolchain toolchain) {
    List<String> java =
        List.of(
            toolchain.ownJdk().launcher(),
            "-cp",
            String.join(File.pathSeparator, toolchain.classPath()),
            Task.class.getName());
    return "#!/bin/sh\nexec " + Shell.line(java) + " \"$SLURM_ARRAY_TASK_ID.json\"\n";
  }

  private String submit(Toolchain toolchain, int tasks) {
    Path script = directory.resolve("task.sh");
    OutputFile.whole(script).write(script(toolchain).getBytes(StandardCharsets.UTF_8));
    return output(
            "sbatch",
            "--parsable",
            "--exclusive",
            "--nodes=1",
            "--mem=0",
            "--array=0-" + (tasks - 1),
            "--job-name=" + jobName,
            "--chdir=" + directory,
            "--output=%A-%a.log",
            script.toString())
        .split(";", 2)[0];
  }

  /** Polls less often as the wait grows, and bears with a controller that is away for a while. */
  private void await(Runnable afterEachPoll) {
    long waited = 0;
    int failures = 0;
    for (boolean queued = true; queued; afterEachPoll.run()) {
      long pause = Math.min(MAX_POLL_MS, Math.max(MIN_POLL_MS, waited / 20));
      Child.sleep(pause);
      waited += pause;
      try {
        queued = isQueued();
        failures = 0;
      } catch (BadInputException e) {
        if (++failures == MAX_FAILED_POLLS) {
          throw e;
        }
      }
    }
  }

  private boolean isQueued() {
    return !output(
            "squeue",
            "--noheader",
            "--format=%i",
            "--name=" + jobName,
            "--user=" + System.getProperty("user.name"))
        .isEmpty();
  }

  private static String output(String... command) {
    Child.Exit exit = Child.run(List.of(command), COMMAND_SECONDS);
    if (exit.status() != 0) {
      throw new BadInputException(
          command[0] + " failed: " + (exit.timedOut() ? "it did not answer" : exit.err().strip()));
    }
    return exit.out().strip();
  }
}
