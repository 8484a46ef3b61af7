package dev.tricolor.workload.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveGraphTest {
  private final Map<Edge, Node> targets = new LinkedHashMap<>();
  private final LiveGraph graph = new LiveGraph(targets::remove);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void afterEveryChangeItHoldsJustWhatATraceFromTheRootsFinds(int density) {
    SplittableRandom random = new SplittableRandom(density);
    List<Node> live = new ArrayList<>();
    int deaths = 0;
    for (int id = 1; id <= 3000; id++) {
      Edge hold = graph.create(id, 0, 1);
      Node born = graph.find(id);
      targets.put(hold, born);
      live.add(born);
      for (int i = 0; i < density; i++) {
        connect(live.get(random.nextInt(live.size())), born);
        connect(born, live.get(random.nextInt(live.size())));
      }
      if (id % 8 != 1) {
        disconnect(hold);
      }
      while (targets.size() > 60 || (!targets.isEmpty() && random.nextBoolean())) {
        disconnect(List.copyOf(targets.keySet()).get(random.nextInt(targets.size())));
      }
      Set<Node> reached = reachable();
      assertThat(live).allMatch(node -> reached.contains(node) == (graph.find(node.id) != null));
      deaths += live.size() - reached.size();
      live.retainAll(reached);
      assertThat(graph.liveBytes()).isEqualTo(live.size());
    }
    assertThat(deaths).isGreaterThan(2000);
  }

  private void connect(Node source, Node target) {
    targets.put(graph.connect(source, 0, target), target);
  }

  private void disconnect(Edge edge) {
    targets.remove(edge);
    graph.disconnect(edge);
  }

  private Set<Node> reachable() {
    Set<Node> reached = new HashSet<>();
    for (int before = -1; before < reached.size(); ) {
      before = reached.size();
      targets.forEach(
          (edge, target) -> {
            if (edge.source == graph.roots || reached.contains(edge.source)) {
              reached.add(target);
            }
          });
    }
    return reached;
  }
}
