package dev.tricolor.workload.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import dev.tricolor.workload.internal.trace.PathSearch.Reach;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathSearchTest {
  private final Set<Edge> edges = new LinkedHashSet<>();
  private final LiveGraph graph = new LiveGraph(edges::remove);
  private final PathSearch search = new PathSearch(graph);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void itAgreesWithAPlainSearchWheneverItIsAskedOrCutShort(int density) {
    SplittableRandom random = new SplittableRandom(density);
    List<Node> all = new ArrayList<>();
    List<Node> live = new ArrayList<>();
    Set<Reach> answers = EnumSet.noneOf(Reach.class);
    for (int id = 1; id <= 3000; id++) {
      Edge hold = graph.create(id, 0, 1, id);
      edges.add(hold);
      all.add(hold.target);
      live.add(hold.target);
      for (int i = 0; i < density; i++) {
        edges.add(graph.connect(live.get(random.nextInt(live.size())), 0, hold.target));
        edges.add(graph.connect(hold.target, 0, live.get(random.nextInt(live.size()))));
      }
      if (id % 16 == 2) {
        edges.add(graph.connect(graph.section, 0, hold.target));
      }
      if (id % 8 != 1) {
        disconnect(hold);
      }
      while (edges.size() > 100 || (!edges.isEmpty() && random.nextBoolean())) {
        disconnect(List.copyOf(edges).get(random.nextInt(edges.size())));
      }
      Set<Node> rooted = reachable(graph.roots);
      Set<Node> held = reachable(graph.section);
      live.removeIf(node -> !rooted.contains(node) && !held.contains(node));
      for (int questions = random.nextInt(3); questions > 0; questions--) {
        Node node = all.get(Math.max(0, all.size() - 1 - random.nextInt(30)));
        boolean limited = random.nextBoolean();
        Reach reach = search.reach(node, limited ? random.nextInt(8) : Long.MAX_VALUE);
        answers.add(reach);
        boolean right =
            switch (reach) {
              case ROOTED -> rooted.contains(node);
              case HELD -> held.contains(node);
              case DEAD -> !live.contains(node);
              case UNDECIDED -> limited;
            };
        assertThat(right).as("%s for %d at %d", reach, node.id, id).isTrue();
      }
      assertThat(live).noneMatch(Node::isDead);
      if (id % 50 == 0) {
        search.sweep();
        assertThat(graph.bytes()).isEqualTo(live.size());
        assertThat(graph.size()).isEqualTo(live.size() + edges.size());
      }
    }
    assertThat(answers).containsExactly(Reach.values());
  }

  private void disconnect(Edge edge) {
    edges.remove(edge);
    graph.disconnect(edge);
  }

  private Set<Node> reachable(Node anchor) {
    Set<Node> reached = new HashSet<>(Set.of(anchor));
    for (int before = 0; before < reached.size(); ) {
      before = reached.size();
      for (Edge edge : edges) {
        if (reached.contains(edge.source)) {
          reached.add(edge.target);
        }
      }
    }
    return reached;
  }
}
