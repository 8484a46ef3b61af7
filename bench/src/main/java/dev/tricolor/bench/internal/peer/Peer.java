package dev.tricolor.bench.internal.peer;

import java.util.List;

/**
 * One of our collectors and HotSpot's counterpart, which otherwise keeps its defaults.
 *
 * @param parallel whether both take a number of workers
 */
record Peer(String collector, String hotSpotFlag, boolean parallel) {
  static final List<Peer> ALL =
      List.of(
          new Peer("serial", "-XX:+UseSerialGC", false),
          new Peer("parallel", "-XX:+UseParallelGC", true));
}
