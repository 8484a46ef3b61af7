package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.run.HostMeter;
import dev.tricolor.bench.internal.run.RunResult;
import java.util.List;

/**
 * The stored form of a comparison with HotSpot.
 *
 * @param command what makes it again
 */
record PeerResult(
    int format, String command, Machine machine, int rounds, List<Comparison> comparisons) {
  static final int FORMAT = 1;

  /** Where both sides ran. */
  record Machine(String jdk, String vm, String os, String cpu, int cores) {
    static Machine current() {
      RunResult.Host host = new HostMeter().summary();
      return new Machine(host.jdk(), host.vm(), host.os(), host.cpu(), host.cores());
    }
  }
}
