package dev.tricolor.stress.internal.explorer.detection;

import dev.tricolor.gc.Trait;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.mutation.Mutant;
import dev.tricolor.stress.internal.explorer.probe.Sites;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Search;
import dev.tricolor.stress.internal.explorer.search.Watchdog;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Knows which built-in setups run which lines, so that a mutant is searched where it can show. */
final class Hosts {
  private static final int SURVEY_EXECUTIONS = 1200;

  private final List<Host> hosts = new ArrayList<>();

  private record Host(Setup setup, Set<String> places, Set<String> files, int threads) {}

  /** It runs a short search of each setup. */
  Hosts(List<Setup> setups) {
    Bounds bounds = Bounds.DEFAULT.limitedTo(SURVEY_EXECUTIONS);
    for (Setup setup : setups) {
      List<Sites.Line> lines =
          Watchdog.guard(
              new ProbedSetup(setup, bounds.weakest()),
              crew -> {
                Search search = new Search(crew, bounds, Optional.empty());
                if (search.find().isPresent()) {
                  throw new IllegalStateException(setup.title() + " fails with no change");
                }
                return search.linesRun();
              });
      Set<Trait> traits = DryRun.measure(setup).traits();
      hosts.add(
          new Host(
              setup,
              lines.stream().map(Sites.Line::place).collect(Collectors.toSet()),
              lines.stream().map(Sites.Line::file).collect(Collectors.toSet()),
              (traits.contains(Trait.CONCURRENT) ? 2 : 0)
                  + (traits.contains(Trait.PARALLEL) ? 1 : 0)));
    }
  }

  /**
   * Those that ran the line come first, then those that ran its file. Among equals, concurrent
   * collectors come before parallel ones, and otherwise the order is random.
   */
  List<Setup> of(Mutant mutant, int count, Random random) {
    List<Host> ranked = new ArrayList<>(hosts);
    Collections.shuffle(ranked, random);
    String place = mutant.file() + ":" + mutant.line();
    ranked.sort(
        Comparator.<Host, Boolean>comparing(host -> !host.places.contains(place))
            .thenComparing(host -> !host.files.contains(mutant.file()))
            .thenComparing(host -> -host.threads));
    List<Host> suited =
        ranked.stream()
            .filter(
                host ->
                    host.files.contains(mutant.file())
                        == ranked.get(0).files.contains(mutant.file()))
            .toList();
    return IntStream.range(0, Math.min(count, suited.size()))
        .mapToObj(i -> suited.get(i).setup)
        .toList();
  }
}
