package dev.tricolor.stress.internal.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * A workload with its parameters.
 *
 * @param liveBytes a low guess at the least heap that it runs in
 */
record SoakWorkload(String workload, Map<String, Object> parameters, long seed, long liveBytes) {
  private static final int NODE_BYTES = 16;

  /** Sized to take a fraction of a second under the verifier, and to fill its heap many times. */
  static SoakWorkload draw(SplittableRandom random, int threads) {
    int scale = random.nextInt(1, 9);
    long seed = random.nextInt(1_000_000);
    int size = 8 << random.nextInt(8);
    int depth = 6 + scale / 2;
    return switch (random.nextInt(10)) {
      case 0 ->
          new SoakWorkload("binary-trees", Map.of("depth", depth), seed, NODE_BYTES << (depth + 2));
      case 1 ->
          new SoakWorkload(
              "gcbench",
              Map.of(
                  "stretch-depth",
                  depth + 1,
                  "long-lived-depth",
                  depth,
                  "max-depth",
                  depth,
                  "doubles",
                  500 * scale,
                  "rounds",
                  1),
              seed,
              NODE_BYTES << (depth + 2));
      case 2 ->
          new SoakWorkload(
              "splay",
              Map.of(
                  "nodes", 30 * scale, "runs", 40, "modifications", 5 * scale, "payload-depth", 2),
              seed,
              10_000L * scale);
      case 3 ->
          new SoakWorkload(
              "ring",
              Map.of("messages", 1000 * scale, "window", 50 * scale, "size", size),
              seed,
              50L * scale * size);
      case 4 ->
          new SoakWorkload(
              "cache",
              Map.of(
                  "requests",
                  1000 * scale,
                  "keys",
                  400 * scale,
                  "capacity",
                  40 * scale,
                  "size",
                  size),
              seed,
              4000L * scale);
      case 5 ->
          new SoakWorkload(
              "queue",
              Map.of("messages", 1500 * scale, "backlog", 80 * scale, "batch", 20, "size", size),
              seed,
              80L * scale * size);
      case 6, 7 ->
          new SoakWorkload(
              "churn",
              Map.of(
                  "live",
                  20_000 * scale,
                  "allocate",
                  250_000 * scale,
                  "lifetime",
                  1000,
                  "max-size",
                  2 * size,
                  "survival",
                  random.nextInt(5, 60),
                  "links",
                  random.nextInt(1, 12)),
              seed,
              20_000L * scale + 1000L * threads);
      default ->
          new SoakWorkload(
              "turnover",
              Map.of("visits", 150, "rooms", 2 * scale, "links", 10 * scale),
              seed,
              (2L * scale + threads) * 1000 * scale);
    };
  }

  /** The start of the command line. */
  List<String> words() {
    List<String> words = new ArrayList<>(List.of("run", workload, "--seed", Long.toString(seed)));
    new TreeMap<>(parameters)
        .forEach((key, value) -> words.addAll(List.of("--param", key + "=" + value)));
    return words;
  }
}
