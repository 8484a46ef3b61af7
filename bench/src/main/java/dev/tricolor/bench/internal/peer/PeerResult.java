package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.run.HostMachine;
import java.util.List;

/**
 * The stored form of a comparison with HotSpot.
 *
 * @param command what makes it again
 */
record PeerResult(
    int format, String command, HostMachine machine, int rounds, List<Comparison> comparisons) {
  static final int FORMAT = 1;
}
