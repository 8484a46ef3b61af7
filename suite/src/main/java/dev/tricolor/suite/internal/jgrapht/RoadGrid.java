package dev.tricolor.suite.internal.jgrapht;

import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** A square grid of roads with random lengths, and answers about it that owe nothing to JGraphT. */
final class RoadGrid {
  final Graph<Integer, DefaultWeightedEdge> graph =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
  final int side;

  /** Each junction has a short road to an earlier one, so these make the minimum spanning tree. */
  final long shortRoadsLength;

  private final int[] west;
  private final int[] north;

  RoadGrid(Random random, int side) {
    this.side = side;
    west = new int[side * side];
    north = new int[side * side];
    long shortRoads = 0;
    graph.addVertex(0);
    for (int at = 1; at < side * side; at++) {
      Integer junction = at;
      graph.addVertex(junction);
      boolean westIsShort = at < side || (at % side > 0 && random.nextBoolean());
      west[at] = (westIsShort ? 1 : 51) + random.nextInt(50);
      north[at] = (westIsShort ? 51 : 1) + random.nextInt(50);
      shortRoads += Math.min(west[at], north[at]);
      if (at % side > 0) {
        graph.setEdgeWeight(graph.addEdge(junction, at - 1), west[at]);
      }
      if (at >= side) {
        graph.setEdgeWeight(graph.addEdge(junction, at - side), north[at]);
      }
    }
    shortRoadsLength = shortRoads;
  }

  /** The length of a shortest route, by a search whose queue packs distance and junction. */
  long distance(int from, int to) {
    BitSet settled = new BitSet();
    PriorityQueue<Long> queue = new PriorityQueue<>(List.of((long) from));
    while (true) {
      long head = queue.remove();
      int at = (int) head;
      if (at == to) {
        return head >> 32;
      }
      if (!settled.get(at)) {
        settled.set(at);
        if (at % side > 0) {
          queue.add(head + ((long) west[at] << 32) - 1);
        }
        if (at % side < side - 1) {
          queue.add(head + ((long) west[at + 1] << 32) + 1);
        }
        if (at >= side) {
          queue.add(head + ((long) north[at] << 32) - side);
        }
        if (at + side < north.length) {
          queue.add(head + ((long) north[at + side] << 32) + side);
        }
      }
    }
  }
}
