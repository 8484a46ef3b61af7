package dev.tricolor.stress.internal.explorer.detection;

import static dev.tricolor.support.internal.text.Prose.spelling;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.mutation.Fate;
import dev.tricolor.stress.internal.explorer.mutation.Hunt;
import dev.tricolor.stress.internal.explorer.mutation.Mutant;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.model.MemoryModel;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Draws mutants of the framework and the collectors by a seed, searches each, and writes what
 * became of them as JSON. {@code results/detection.sh} runs it.
 */
public final class DetectionRate {
  private static final int FORMAT = 1;

  /** Shared among a mutant's setups. It is about what the default budget gives g1 on two cores. */
  private static final int EXECUTIONS = 40_000;

  private static final int SETUPS = 2;

  /**
   * What became of one mutant.
   *
   * @param setups those that were searched; a fault was found in the last
   */
  record Row(
      String kind,
      String file,
      int line,
      String method,
      String change,
      String result,
      String memory,
      String detail,
      long executions,
      List<String> setups) {}

  /** The census is how many mutants there are of each kind. */
  record Result(
      int format, long seed, int executions, Map<String, Long> census, List<Row> mutants) {}

  private DetectionRate() {}

  /** The arguments are the seed, the number of mutants, and the file to write. */
  public static void main(String[] args) throws IOException, URISyntaxException {

    long seed = Long.parseLong(args[0]);
    List<Census.Entry> census = new ArrayList<>(Census.take());
    Map<String, Long> counts =
        census.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> spelling(entry.kind()), TreeMap::new, Collectors.counting()));
    System.err.println(counts);
    Random random = new Random(seed);
    Collections.shuffle(census, random);
    Hosts hosts = new Hosts(Setups.all().toList());
    List<Row> rows = new ArrayList<>();
    for (Census.Entry entry : census.subList(0, Integer.parseInt(args[1]))) {
      rows.add(search(entry, hosts.of(entry.mutant(), SETUPS, random), EXECUTIONS));
      System.err.println(rows.size() + " " + rows.get(rows.size() - 1));
    }
    Result result = new Result(FORMAT, seed, EXECUTIONS, counts, rows);
    Files.writeString(
        Path.of(args[2]), new ObjectMapper().valueToTree(result).toPrettyString() + "\n");
  }

  /** A fault counts only if the same execution is clean without the change. */
  static Row search(Census.Entry entry, List<Setup> setups, int budget) {
    Mutant mutant = entry.mutant();
    List<Fate> fates = new ArrayList<>();
    List<String> searched = new ArrayList<>();
    for (Setup setup : setups) {
      Hunt hunt = new Hunt(setup, Optional.empty());
      Fate fate =
          hunt.run(mutant, Bounds.DEFAULT.limitedTo(budget / setups.size()), /* refine= */ false);
      fates.add(fate);
      searched.add(String.join(" ", Setups.words(setup, List.of())));
      if (fate.finding().isPresent()) {
        if (hunt.replayUnchanged(fate.finding().get()).found().isPresent()) {
          throw new IllegalStateException(setup.title() + " fails with no change");
        }
        break;
      }
    }
    Fate best = Collections.min(fates, Comparator.comparing(Fate::status));
    return new Row(
        spelling(entry.kind()),
        mutant.file(),
        mutant.line(),
        mutant.method(),
        mutant.change(),
        spelling(best.status()),
        best.model().map(MemoryModel::toLowerCase).orElse(""),
        best.detail(),
        fates.stream().mapToLong(Fate::executions).sum(),
        searched);
  }
}
