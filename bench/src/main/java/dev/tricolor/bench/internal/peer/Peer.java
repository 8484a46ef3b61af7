package dev.tricolor.bench.internal.peer;

import java.util.List;

/**
 * One of our collectors and HotSpot's counterpart, which otherwise keeps its defaults.
 *
 * @param parallel whether both take a number of workers
 * @param flags further HotSpot flags, which both sides get
 */
record Peer(String collector, String hotSpotFlag, boolean parallel, List<String> flags) {
  static final List<Peer> ALL =
      List.of(
          new Peer("serial", "-XX:+UseSerialGC", false),
          new Peer("parallel", "-XX:+UseParallelGC", true));

  Peer(String collector, String hotSpotFlag, boolean parallel) {
    this(collector, hotSpotFlag, parallel, List.of());
  }

  String title() {
    return (collector + " " + String.join(" ", flags)).strip();
  }
}
