package dev.tricolor.bench.internal.report.render;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells series apart by colour, marker and dash together, so that they also differ in grey.
 *
 * @param marker an SVG path relative to its centre
 */
record Pen(String colour, String dash, String marker) {
  /** Okabe and Ito's, for colour-blind readers, with a violet in place of the yellow. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#7b3fbf");

  private static final List<String> DASHES = List.of("none", "6 3", "2 2", "8 2 2 2");
  private static final List<String> MARKERS =
      List.of(
          "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z",
          "m-2.8-2.8h5.6v5.6h-5.6z",
          "m0-4l3.8 6.6h-7.6z",
          "m0-4l4 4l-4 4l-4-4z",
          "m0 4l3.8-6.6h-7.6z");

  static Pen of(int series) {
    return new Pen(
        COLOURS.get(series % COLOURS.size()),
        DASHES.get(series / COLOURS.size() % DASHES.size()),
        MARKERS.get(series % MARKERS.size()));
  }

  /** The pens repeat after these. */
  static List<Pen> all() {
    return IntStream.range(0, COLOURS.size() * DASHES.size() * MARKERS.size())
        .mapToObj(Pen::of)
        .toList();
  }
}
