package dev.tricolor.suite.internal.jgrapht;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.Scale;
import java.util.Random;
import org.jgrapht.alg.color.GreedyColoring;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;

/** Three algorithms over the whole of one shared graph, and then many searches for routes in it. */
public final class JgraphtRoutes implements Application {
  private static final int WHOLE_GRAPH_REQUESTS = 3;

  private final RoadGrid roads;
  private final int[] from;
  private final int[] to;
  private final long[] distances;

  public JgraphtRoutes(Scale scale) {
    Random random = new Random(scale.seed());
    int side = scale.pick(40, 250);
    int reach = scale.pick(15, 30);
    roads = new RoadGrid(random, side);
    from = new int[scale.pick(10, 200)];
    to = new int[from.length];
    distances = new long[from.length];
    for (int trip = 0; trip < from.length; trip++) {
      from[trip] = random.nextInt(side - reach) * side + random.nextInt(side - reach);
      to[trip] = from[trip] + random.nextInt(reach) * side + random.nextInt(reach);
      distances[trip] = roads.distance(from[trip], to[trip]);
    }
  }

  @Override
  public int requests() {
    return WHOLE_GRAPH_REQUESTS + from.length;
  }

  @Override
  public long serve(int worker, int request) {
    int junctions = roads.side * roads.side;
    switch (request) {
      case 0:
        return checked(
            "length of the spanning tree",
            roads.shortRoadsLength,
            (long) new KruskalMinimumSpanningTree<>(roads.graph).getSpanningTree().getWeight());
      case 1:
        return checked(
            "junctions reached",
            junctions,
            new ConnectivityInspector<>(roads.graph).connectedSetOf(0).size());
      case 2:
        // Taken row by row, a grid is coloured like a chessboard.
        return checked(
            "colours", 2, new GreedyColoring<>(roads.graph).getColoring().getNumberColors());
      default:
        int trip = request - WHOLE_GRAPH_REQUESTS;
        ShortestPathAlgorithm<Integer, DefaultWeightedEdge> search =
            trip % 5 < 3
                ? new DijkstraShortestPath<>(roads.graph)
                : new BidirectionalDijkstraShortestPath<>(roads.graph);
        return checked(
            "length of a route",
            distances[trip],
            (long) search.getPath(from[trip], to[trip]).getWeight());
    }
  }

  private static long checked(String what, long expected, long actual) {
    Answers.requireEqual(what, expected, actual);
    return Answers.digest(0, actual);
  }
}
