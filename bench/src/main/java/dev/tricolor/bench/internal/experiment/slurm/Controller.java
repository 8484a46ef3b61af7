package dev.tricolor.bench.internal.experiment.slurm;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.process.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Slurm's controller, reached through {@code sbatch} and {@code squeue}. The user's variables
 * choose where a job goes, and never what is heard of it.
 */
record Controller(
    Function<List<String>, ProcessBuilder> processes,
    Supplier<Patience> patience,
    String configuration) {
  private static final long COMMAND_MS = 180_000;

  /** Long enough for a controller to restart, or for its backup to take over. */
  private static final long OUTAGE_MS = 900_000;

  /** For an error that is not known to pass. */
  private static final long ERROR_MS = 5000;

  /** The first makes sbatch return only when the job ends. The others take a task's streams. */
  private static final Set<String> NOT_FOR_SBATCH =
      Set.of("SBATCH_WAIT", "SBATCH_ERROR", "SBATCH_INPUT");

  private static final Pattern ACCEPTED =
      Pattern.compile("(?m)^(?:Submitted batch job )?(\\d+)(?:(?:;| on cluster )(\\S+))?\\s*$");
  private static final Pattern OUTAGE =
      Pattern.compile(
          "(?i)unable to contact|timed out|did not answer|zero bytes|connection|communication"
              + "|standby|temporarily|try again|talking to (the )?database");

  /**
   * The end of one {@code sbatch}.
   *
   * @param job empty if it gave no id, though Slurm may have the job all the same
   */
  record Reply(Optional<BatchJob> job, String complaint) {
    boolean isOutage() {
      return OUTAGE.matcher(complaint).find();
    }
  }

  Controller(Function<List<String>, ProcessBuilder> processes, Supplier<Patience> patience) {
    this(processes, patience, environment(processes).getOrDefault("SLURM_CONF", ""));
  }

  /** The path of slurm.conf; empty for the usual one. */
  String absoluteConfiguration() {
    return configuration.isEmpty() ? "" : Path.of(configuration).toAbsolutePath().toString();
  }

  /** The controller of another {@link #configuration}, unless that file is gone. */
  Controller under(String other) {
    return other.isEmpty() || Files.exists(Path.of(other))
        ? new Controller(processes, patience, other)
        : this;
  }

  /** Each value of {@code --clusters} under which a job submitted now may be found. */
  List<String> destinations() {
    Map<String, String> environment = environment(processes);
    List<String> named =
        Stream.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS")
            .map(name -> environment.getOrDefault(name, "").strip())
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    return named.isEmpty() ? List.of("") : named;
  }

  Reply submit(List<String> arguments) {
    ProcessBuilder sbatch =
        processes.apply(
            Stream.concat(Stream.of("sbatch", "--parsable"), arguments.stream()).toList());
    sbatch.environment().keySet().removeAll(NOT_FOR_SBATCH);
    Child.Exit exit = Child.run(sbatch, COMMAND_MS);
    Optional<BatchJob> job =
        ACCEPTED
            .matcher(exit.status() == 0 ? exit.out() : "")
            .results()
            .reduce((earlier, later) -> later)
            .map(id -> new BatchJob(id.group(1), id.group(2) == null ? "" : id.group(2)));
    return new Reply(job, exit.status() == 0 ? "it printed no job id" : complaint(exit));
  }

  /** Empty for a job that ended so long ago that Slurm has forgotten it. */
  List<QueueRow> tasksOf(BatchJob job) {
    return squeue(BatchJob.options(job.clusters(), "--jobs=" + job.id()));
  }

  /** The live jobs of this name: the only way to those whose ids nobody wrote down. */
  List<BatchJob> liveJobs(String name, List<String> destinations) {
    return destinations.stream()
        .flatMap(
            clusters ->
                squeue(BatchJob.options(clusters, "--name=" + name)).stream()
                    .filter(QueueRow::isLive)
                    .map(row -> new BatchJob(row.job(), clusters)))
        .distinct()
        .toList();
  }

  /** A question that got no answer says nothing of any job, so it is asked again. */
  private List<QueueRow> squeue(List<String> selection) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "squeue",
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                "--format=" + QueueRow.FORMAT));
    command.addAll(selection);
    ProcessBuilder squeue = processes.apply(command);
    squeue
        .environment()
        .keySet()
        .removeIf(name -> name.matches("SQUEUE_.*|SLURM_CLUSTERS|SLURM_CONF"));
    if (!configuration.isEmpty()) {
      squeue.environment().put("SLURM_CONF", configuration);
    }
    Patience wait = patience.get();
    while (true) {
      Child.Exit exit = Child.run(squeue, COMMAND_MS);
      String complaint = complaint(exit);
      boolean outage = OUTAGE.matcher(complaint).find();
      List<QueueRow> rows = QueueRow.parse(exit.out());
      // With several clusters, one may answer while the one that has the job is down.
      boolean answered = exit.status() == 0 || complaint.contains("Invalid job id");
      if (answered && (!outage || !rows.isEmpty())) {
        return rows;
      } else if (wait.hasLasted(outage ? OUTAGE_MS : ERROR_MS)) {
        throw new BadInputException(
            "squeue failed: "
                + complaint
                + "; any job that was submitted lives on, and the same command waits for it");
      }
      wait.pause(outage, "squeue failed, and will be asked again: " + complaint);
    }
  }

  private static String complaint(Child.Exit exit) {
    return exit.timedOut() ? "it did not answer" : exit.err().strip().replaceAll("\\s*\\n", "; ");
  }

  private static Map<String, String> environment(Function<List<String>, ProcessBuilder> processes) {
    return processes.apply(List.of("sbatch")).environment();
  }
}
