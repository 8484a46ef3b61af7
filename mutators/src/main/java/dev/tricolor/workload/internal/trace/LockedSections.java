package dev.tricolor.workload.internal.trace;

import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows a trace's {@code x} lines during the check. As in GarCoSim, all threads share one depth,
 * and nothing dies while it is above zero.
 */
final class LockedSections {
  private final LiveGraph graph;
  private final List<Handover> handovers = new ArrayList<>();

  /** The last line of the open section that needs each object. */
  private Map<Node, Long> needed = new LinkedHashMap<>();

  private long depth;
  private long openedAt;

  LockedSections(LiveGraph graph) {
    this.graph = graph;
  }

  boolean isOpen() {
    return depth > 0;
  }

  void enter(long line) {
    if (depth++ == 0) {
      openedAt = line;
    }
  }

  /** With none open it does nothing, since a trace may have been cut out of a longer one. */
  void leave() {
    if (depth > 0 && --depth == 0) {
      close();
    }
  }

  /** Removes a reference. An open section takes its target over. */
  void drop(Edge edge) {
    if (isOpen()) {
      graph.connect(graph.section, 0, edge.target);
    }
    graph.disconnect(edge);
  }

  /** The line uses an object that may be alive only because a section is open. */
  void need(Node object, long line) {
    needed.put(object, line);
  }

  /** Ends the trace, and returns what the replay must hold, in the order of first lines. */
  List<Handover> finish() {
    close();
    handovers.sort(Comparator.comparingLong(Handover::firstLine));
    return handovers;
  }

  private void close() {
    for (Edge hold = graph.section.firstOut; hold != null; hold = graph.section.firstOut) {
      graph.disconnect(hold);
    }
    needed.forEach(
        (object, line) ->
            handovers.add(new Handover(object.id, Math.max(openedAt, object.line), line)));
    // Clearing a map takes as long as it was ever large.
    needed = new LinkedHashMap<>();
  }
}
