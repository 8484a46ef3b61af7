package dev.tricolor.stress.internal.soak;

import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A workload with its parameters.
 *
 * @param line its name, and then each parameter as a pair
 * @param liveBytes a low guess at the least heap that it runs in
 */
record SoakWorkload(String line, long seed, long liveBytes) {
  private static final long NODE_BYTES = 16;

  /** Sized to take a fraction of a second under the verifier, and to fill its heap many times. */
  static SoakWorkload draw(SplittableRandom random, int threads) {
    int scale = random.nextInt(1, 9);
    long seed = random.nextInt(1_000_000);
    int size = 8 << random.nextInt(8);
    int depth = 6 + scale / 2;
    long tree = NODE_BYTES << (depth + 2);
    return switch (random.nextInt(10)) {
      case 0 -> new SoakWorkload("binary-trees depth=" + depth, seed, tree);
      case 1 ->
          new SoakWorkload(
              Prose.format(
                  "gcbench doubles=%d long-lived-depth=%d max-depth=%d rounds=1 stretch-depth=%d",
                  500 * scale, depth, depth, depth + 1),
              seed,
              tree);
      case 2 ->
          new SoakWorkload(
              Prose.format(
                  "splay modifications=%d nodes=%d payload-depth=2 runs=40", 5 * scale, 30 * scale),
              seed,
              10_000L * scale);
      case 3 ->
          new SoakWorkload(
              Prose.format("ring messages=%d size=%d window=%d", 1000 * scale, size, 50 * scale),
              seed,
              50L * scale * size);
      case 4 ->
          new SoakWorkload(
              Prose.format(
                  "cache capacity=%d keys=%d requests=%d size=%d",
                  40 * scale, 400 * scale, 1000 * scale, size),
              seed,
              4000L * scale);
      case 5 ->
          new SoakWorkload(
              Prose.format(
                  "queue backlog=%d batch=20 messages=%d size=%d", 80 * scale, 1500 * scale, size),
              seed,
              80L * scale * size);
      case 6, 7 ->
          new SoakWorkload(
              Prose.format(
                  "churn allocate=%d lifetime=1000 live=%d max-size=%d survival=%d links=%d",
                  250_000 * scale,
                  20_000 * scale,
                  2 * size,
                  random.nextInt(5, 60),
                  random.nextInt(1, 12)),
              seed,
              20_000L * scale + 1000L * threads);
      default ->
          new SoakWorkload(
              Prose.format("turnover links=%d rooms=%d visits=150", 10 * scale, 2 * scale),
              seed,
              (2L * scale + threads) * 1000 * scale);
    };
  }

  /** The start of the command line. */
  List<String> words() {
    String command = "run " + line.replace(" ", " --param ") + " --seed " + seed;
    return new ArrayList<>(List.of(command.split(" ", -1)));
  }
}
