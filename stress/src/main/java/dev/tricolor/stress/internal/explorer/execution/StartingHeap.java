package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.List;
import java.util.stream.Stream;

/** Builds the heap that a scenario starts from, with its first mutator and real collections. */
record StartingHeap(Population population, Scenario scenario, Mutator mutator, Locals locals) {
  void build(List<Actor> actors, Witness witness) {
    if (create(Node.Age.OLD)) {
      mutator.collect(Collect.FULL);
    }
    if (create(Node.Age.SURVIVOR)) {
      mutator.collect(Collect.YOUNG);
    }
    create(Node.Age.YOUNG);
    witness.heapBuilt();
    deal(actors);
  }

  /** Gives each mutator what it holds at the start. There is no safepoint in this. */
  private void deal(List<Actor> actors) {
    for (int i = 1; i < actors.size(); i++) {
      for (int node : scenario.routines().get(i).held()) {
        actors.get(i).locals.hold(node, locals.get(node));
      }
    }
    for (int node = 0; node < scenario.nodes().size(); node++) {
      if (!scenario.routines().get(0).held().contains(node)) {
        locals.drop(node);
      }
    }
  }

  private boolean create(Node.Age age) {
    boolean any = false;
    // A referent has to exist before what refers to it.
    for (boolean weak : new boolean[] {false, true}) {
      for (int id = 0; id < scenario.nodes().size(); id++) {
        if (ageOf(id) == age && scenario.node(id).kind().isWeak() == weak) {
          create(id);
          any = true;
        }
      }
    }
    for (Link link : scenario.links()) {
      if (later(ageOf(link.holder()), ageOf(link.target())) == age
          && !scenario.node(link.holder()).kind().isWeak()) {
        long holder = locals.get(link.holder());
        population.store(mutator, link.holder(), holder, link.slot(), locals.get(link.target()));
      }
    }
    return any;
  }

  private void create(int id) {
    long object =
        population.create(
            mutator, id, () -> scenario.node(id).kind().isWeak() ? locals.get(referentOf(id)) : 0);
    if (object != 0) {
      locals.hold(id, object);
    }
  }

  private Node.Age ageOf(int id) {
    Node node = scenario.node(id);
    int referent = node.kind().isWeak() ? referentOf(id) : Op.NULL;
    return referent == Op.NULL ? node.age() : later(node.age(), scenario.node(referent).age());
  }

  private int referentOf(int id) {
    Stream<Link> links = scenario.links().stream().filter(link -> link.holder() == id);
    return links.map(Link::target).findFirst().orElse(Op.NULL);
  }

  private static Node.Age later(Node.Age one, Node.Age other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
