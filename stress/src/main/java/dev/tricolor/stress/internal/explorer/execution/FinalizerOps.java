package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.List;

/** What every finalizer does. It reads its object's slots, and revives it if there are statics. */
record FinalizerOps(Oracle oracle, List<Actor> actors) {
  void run(Mutator mutator, long object) {
    Population population = oracle.population;
    Scenario scenario = population.scenario();
    ShadowSlots shadow = oracle.shadow;
    int self = scenario.routines().size();
    int node =
        oracle.references.finalized(
            object, id -> actors.stream().anyMatch(actor -> actor.locals.holds(id)));
    for (int slot = 0; slot < scenario.node(node).slots(); slot++) {
      long child = mutator.load(object, slot);
      oracle.identify(node, slot, child, shadow.visibleTo(self, shadow.cell(node, slot)));
    }
    for (int root = 0; root < scenario.nodes().size(); root++) {
      Node statics = scenario.node(root);
      if (statics.kind() == Node.Kind.STATICS
          && statics.age() != Node.Age.UNBORN
          && statics.slots() > 0) {
        shadow.write(self, shadow.cell(root, statics.slots() - 1), ShadowSlots.only(node));
        population.store(mutator, root, 0, statics.slots() - 1, object);
        return;
      }
    }
  }
}
