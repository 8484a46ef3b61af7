package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The fates of all mutants of a target's barriers.
 *
 * @param original the verdict on the unchanged barriers; if that has a fault, there are no fates
 */
public record Survey(Verdict original, List<Fate> fates) {

  /**
   * Searches each mutant as far as the original was searched. A fault of the original's own is
   * never laid to a mutant, even if its check missed it.
   *
   * @param progress is told of each fate as soon as it is known
   */
  public static Survey of(Hunt hunt, Verdict original, Consumer<Fate> progress) {
    List<Fate> fates = new ArrayList<>();
    for (Mutant mutant : original.found().isEmpty() ? hunt.mutants() : List.<Mutant>of()) {
      Fate fate = hunt.run(mutant, original.bounds(), /* refine= */ true);
      Optional<Verdict> control = fate.finding().map(hunt::replayUnchanged);
      if (control.flatMap(Verdict::found).isPresent()) {
        return new Survey(control.get(), List.of());
      }
      progress.accept(fate);
      fates.add(fate);
    }
    return new Survey(original, List.copyOf(fates));
  }

  public long count(Fate.Status status) {
    return fates.stream().filter(fate -> fate.status() == status).count();
  }
}
