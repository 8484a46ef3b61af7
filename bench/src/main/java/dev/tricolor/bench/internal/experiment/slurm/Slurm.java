package dev.tricolor.bench.internal.experiment.slurm;

import dev.tricolor.bench.internal.experiment.Order;
import dev.tricolor.bench.internal.experiment.Site;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.process.Child;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Carries out an order as a job array whose tasks each have a node to themselves. The nodes must
 * see the results, the jar and the JDKs under the same paths as the submitting machine.
 */
public final class Slurm implements Site {
  /** Enough that starting a task costs little beside its work. */
  private static final int MEASUREMENTS_PER_TASK = 20;

  /** Slurm's default MaxArraySize is 1,001. */
  private static final int MAX_TASKS = 1000;

  /** By default, NFS believes for up to 60 s that a directory has not changed. */
  private static final long FILE_SYSTEM_LAG_MS = 90_000;

  private static final long SUBMISSION_MS = 30_000;

  private final JobFiles files;
  private final String jobName;
  private final Consumer<String> notes;
  private final Supplier<Patience> patience;
  private final Controller controller;

  public Slurm(Path results, Consumer<String> notes) {
    this(results, notes, Child::process, Child::sleep);
  }

  Slurm(
      Path results,
      Consumer<String> notes,
      Function<List<String>, ProcessBuilder> processes,
      LongConsumer sleep) {
    files = new JobFiles(results);
    // Earlier releases wrote down no ids, so their jobs are known by this name alone.
    jobName = "tricolor-" + Integer.toHexString(files.directory.toString().hashCode());
    this.notes = notes;
    patience = () -> new Patience(sleep, notes);
    controller = new Controller(processes, patience);
  }

  /** Whether a command submitted a job for these results and did not see it to its end. */
  public static boolean mayHaveJob(Path results) {
    return new JobFiles(results).submission().isPresent();
  }

  /** Waits for the jobs that an earlier command submitted and did not see to their end. */
  public void awaitEarlierJobs() {
    files.submission().ifPresent(this::resume);
    for (BatchJob job : controller.liveJobs(jobName, controller.destinations())) {
      awaitEarlier(controller, job, jobName);
    }
  }

  private void resume(Submission submission) {
    Controller then = controller.under(submission.configuration());
    BatchJob known = submission.job();
    if (known == null) {
      awaitOrphanedSbatch(submission);
    }
    List<BatchJob> jobs =
        known == null
            ? then.liveJobs(submission.name(), submission.destinations())
            : List.of(known);
    for (BatchJob job : jobs) {
      if (awaitEarlier(then, job, submission.name())) {
        files
            .order(submission)
            .ifPresent(order -> awaitResults(job, new Backlog(order, done -> {})));
      }
    }
    files.forget(submission);
  }

  /** An sbatch outlives the command that started it, and its job may be yet to reach the queue. */
  private void awaitOrphanedSbatch(Submission submission) {
    String script = " " + files.script(submission.orders());
    Predicate<ProcessHandle> submits =
        each -> each.info().commandLine().orElse("").endsWith(script);
    Patience wait = patience.get();
    for (ProcessHandle orphan : ProcessHandle.allProcesses().filter(submits).toList()) {
      while (submits.test(orphan)) {
        wait.pause(orphan, "waiting for an earlier command's sbatch, process " + orphan.pid());
      }
    }
  }

  /**
   * Slurm uses its ids again, so an old one stands for our job only under our name.
   *
   * @return whether the job has just ended with no failure, so that its results are to be expected
   */
  private boolean awaitEarlier(Controller then, BatchJob job, String name) {
    Supplier<List<QueueRow>> tasks =
        () -> then.tasksOf(job).stream().filter(row -> row.name().equals(name)).toList();
    List<QueueRow> first = tasks.get();
    if (first.stream().anyMatch(QueueRow::isLive)) {
      notes.accept(
          "waiting for the earlier job " + job.id() + "; '" + job.cancellation() + "' ends it");
    }
    return !first.isEmpty() && awaitEnd(job, tasks).stream().allMatch(QueueRow::succeeded);
  }

  @Override
  public void carryOut(Order order, IntConsumer progress) {
    List<Order> tasks = split(order);
    Submission submission =
        new Submission(
            ResultDirectory.FORMAT,
            jobName,
            controller.absoluteConfiguration(),
            controller.destinations(),
            files.prepare(tasks),
            null);
    files.record(submission);
    BatchJob job = submit(submission, tasks.size());
    files.record(submission.acceptedAs(job));
    notes.accept(
        "submitted job %s of %s task%s; it outlives this command, and '%s' ends it"
            .formatted(job.id(), tasks.size(), tasks.size() == 1 ? "" : "s", job.cancellation()));
    Backlog backlog = new Backlog(order, progress);
    List<QueueRow> ends =
        awaitEnd(
            job,
            () -> {
              List<QueueRow> rows = controller.tasksOf(job);
              backlog.refresh();
              return rows;
            });
    if (ends.stream().allMatch(QueueRow::succeeded)) {
      awaitResults(job, backlog);
    }
    files.forget(submission);
    if (backlog.size() > 0) {
      String states = ends.isEmpty() ? "" : " (its tasks: " + QueueRow.summary(ends) + ")";
      throw new BadInputException(
          "job %s ended with %s results missing%s; its logs are in %s, and the same command submits the rest"
              .formatted(job.id(), backlog.size(), states, files.directory));
    }
  }

  private static List<Order> split(Order order) {
    int perTask =
        Math.max(
            order.searches().isEmpty() ? MEASUREMENTS_PER_TASK : 1,
            (order.size() + MAX_TASKS - 1) / MAX_TASKS);
    List<Order> tasks = new ArrayList<>();
    for (int first = 0; first < order.size(); first += perTask) {
      tasks.add(order.part(first, Math.min(order.size(), first + perTask)));
    }
    return tasks;
  }

  /** A controller may take a job and fail to say so. So the queue is asked before another try. */
  private BatchJob submit(Submission submission, int tasks) {
    List<String> arguments =
        List.of(
            "--exclusive",
            "--nodes=1",
            "--mem=0",
            "--array=0-" + (tasks - 1),
            "--job-name=" + jobName,
            "--chdir=" + files.directory,
            "--output=%A-%a.log",
            files.script(submission.orders()).toString());
    Patience wait = patience.get();
    while (true) {
      Controller.Reply reply = controller.submit(arguments);
      if (reply.job().isPresent()) {
        return reply.job().get();
      } else if (reply.isOutage()) {
        wait.pause("outage", "sbatch failed, and will be tried again: " + reply.complaint());
      }
      Optional<BatchJob> taken =
          controller.liveJobs(jobName, submission.destinations()).stream().findFirst();
      if (taken.isPresent()) {
        return taken.get();
      } else if (!reply.isOutage() || wait.hasLasted(SUBMISSION_MS)) {
        files.forget(submission);
        throw new BadInputException("sbatch failed: " + reply.complaint());
      }
    }
  }

  /** Returns how its tasks ended, as far as Slurm still knows. */
  private List<QueueRow> awaitEnd(BatchJob job, Supplier<List<QueueRow>> tasks) {
    Patience wait = patience.get();
    List<QueueRow> rows = tasks.get();
    while (rows.stream().anyMatch(QueueRow::isLive)) {
      wait.pause(
          rows.stream().filter(QueueRow::isLive).map(QueueRow::words).collect(Collectors.toSet()),
          "job " + job.id() + ": " + QueueRow.summary(rows));
      rows = tasks.get();
    }
    return rows;
  }

  private void awaitResults(BatchJob job, Backlog backlog) {
    Patience wait = patience.get();
    String note = "job %s has ended; waiting up to %s s for the file system to show its results";
    while (backlog.refresh() > 0 && !wait.hasLasted(FILE_SYSTEM_LAG_MS)) {
      wait.pause(job, note.formatted(job.id(), FILE_SYSTEM_LAG_MS / 1000));
    }
  }
}
