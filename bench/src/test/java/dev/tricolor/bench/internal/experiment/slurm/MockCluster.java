package dev.tricolor.bench.internal.experiment.slurm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An sbatch and a squeue that treat options and variables as Slurm's manual says. Each job is a
 * file that holds its cluster, name, state and reason, and every partition is hidden.
 */
final class MockCluster {
  private static final String SBATCH =
      """
      [ -z "${SBATCH_WAIT:-}" ] || { echo "would not return" >&2; exit 1; }
      [ ! -e refusing ] || { echo "Invalid partition name specified" >&2; exit 1; }
      [ ! -e down ] || { echo "Unable to contact slurm controller" >&2; exit 1; }
      for word; do case $word in --job-name=*) name=${word#*=} ;; esac; done
      id=101
      while [ -e "$id.script" ]; do id=$((id + 1)); done
      echo "$word" >"$id.script"
      cluster=${SLURM_CLUSTERS:-${SBATCH_CLUSTERS:-}}
      cluster=${cluster##*,}
      echo "${cluster:-${SLURM_CONF:-local}} $name PENDING Resources" >"$id.job"
      [ ! -e mute ] || { echo "Socket timed out on send/recv operation" >&2; exit 1; }
      echo "Welcome to the cluster"
      echo "$id${cluster:+;$cluster}"
      """;

  private static final String SQUEUE =
      """
      [ ! -e down ] || { echo "Unable to contact slurm controller" >&2; exit 1; }
      clusters=${SLURM_CLUSTERS:-${SLURM_CONF:-local}} id= wanted= all= known=
      for word; do
        case $word in
          --clusters=*) clusters=${word#*=} && echo "CLUSTER: $clusters" ;;
          --jobs=*) id=${word#*=} all=yes ;;
          --name=*) wanted=${word#*=} ;;
          --all) all=yes ;;
        esac
      done
      filters=${SQUEUE_STATES:-}${SQUEUE_PARTITION:-}${SQUEUE_ACCOUNT:-}${SQUEUE_QOS:-}
      filters=$filters${SQUEUE_USERS:-}${SQUEUE_NAMES:-}${SQUEUE_LICENSES:-}
      for job in ${id:-*}.job; do
        [ -e "$job" ] && read -r cluster name state reason <"$job" || continue
        case ,$clusters, in *,"$cluster",*) known=yes ;; *) continue ;; esac
        if [ -n "$all" ] && [ -z "$filters" ] && [ "${wanted:-$name}" = "$name" ]; then
          echo "${job%.job}|$state|$name|$reason"
        fi
      done
      [ -z "$id" ] || [ -n "$known" ] || { echo "error: Invalid job id specified" >&2; exit 1; }
      """;

  final Map<String, String> variables = new HashMap<>();
  private final Path directory;

  MockCluster(Path directory) throws IOException {
    this.directory = Files.createDirectories(directory);
    write("sbatch", SBATCH);
    write("squeue", SQUEUE);
  }

  ProcessBuilder process(List<String> command) {
    List<String> words = new ArrayList<>(List.of("sh"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH|SQUEUE)_.*"));
    builder.environment().putAll(variables);
    return builder;
  }

  /** How many jobs sbatch has taken. Their ids count from 101. */
  int submitted() {
    return directory.toFile().list((unused, name) -> name.endsWith(".script")).length;
  }

  Path script(int id) {
    return Path.of(read(id + ".script"));
  }

  void setState(int id, String state) {
    write(id + ".job", read(id + ".job").replaceFirst("\\S+ \\S+$", state + " None"));
  }

  /** Makes the file of a job, or of a condition: "down", "refusing" or "mute". */
  void write(String name, String text) {
    try {
      Files.writeString(directory.resolve(name), text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void remove(String name) {
    try {
      Files.deleteIfExists(directory.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String read(String name) {
    try {
      return Files.readString(directory.resolve(name)).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
