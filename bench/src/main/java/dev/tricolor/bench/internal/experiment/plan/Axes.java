package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.heap.Heap;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.Sizes;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the keys that give a cell its coordinates. Each takes one value, or a list to be crossed.
 *
 * @param directory files are relative to it
 */
record Axes(Path directory) {
  /** Beside those that name workloads and collectors. */
  static final List<String> KEYS =
      List.of(
          "params",
          "jdks",
          "heaps",
          "barriers",
          "settings",
          "flags",
          "gc-threads",
          "threads",
          "rates",
          "warmup",
          "iterations",
          "seed");

  private static final int MAX_MULTIPLE = 1000;
  private static final int MAX_THREADS = 1024;
  private static final int MAX_ITERATIONS = 100_000;

  /** One list for each axis that the scope gives. */
  List<List<AxisValue>> of(NestedTables scope) {
    List<List<AxisValue>> axes = new ArrayList<>();
    for (String key : KEYS) {
      boolean table = key.equals("params") || key.equals("settings");
      Collection<Value> given = table ? scope.merged(key) : scope.get(key).stream().toList();
      for (Value axis : given) {
        boolean single = List.of("warmup", "iterations", "seed").contains(key);
        axes.add(
            (single ? List.of(axis) : axis.choices())
                .stream().map(value -> new AxisValue(value, effect(key, value))).toList());
      }
    }
    return axes;
  }

  AxisValue workload(Value name) {
    String workload = Sources.isWorkloadFile(name.text()) ? name.text() : name.word();
    return new AxisValue(name, draft -> draft.workload = workload);
  }

  AxisValue collector(Value name, boolean hotspot) {
    String collector = name.word();
    return new AxisValue(
        name,
        draft -> {
          draft.collector = collector;
          draft.hotspot = hotspot;
        });
  }

  private Consumer<CellDraft> effect(String key, Value value) {
    return switch (key) {
      case "params" -> set(value.text(), (draft, text) -> draft.parameters.put(value.key(), text));
      case "settings" -> set(value.word(), (draft, text) -> draft.settings.put(value.key(), text));
      case "jdks" -> set((int) value.whole(11, 99), (draft, jdk) -> draft.jdk = jdk);
      case "heaps" -> set(heap(value), (draft, heap) -> draft.heap = heap);
      case "barriers" -> set(barriers(value), (draft, list) -> draft.barriers = list);
      case "flags" -> set(flags(value), (draft, list) -> draft.flags = list);
      case "gc-threads" ->
          set((int) value.whole(1, MAX_THREADS), (draft, n) -> draft.gcThreads = n);
      case "threads" -> set((int) value.whole(1, MAX_THREADS), (draft, n) -> draft.threads = n);
      case "rates" ->
          value.word().equals("closed")
              ? draft -> draft.rate = null
              : set(value.whole(1, 1_000_000_000), (draft, rate) -> draft.rate = rate);
      case "warmup" -> set((int) value.whole(0, MAX_ITERATIONS), (draft, n) -> draft.warmup = n);
      case "iterations" ->
          set((int) value.whole(1, MAX_ITERATIONS), (draft, n) -> draft.iterations = n);
      case "seed" ->
          set(value.whole(Long.MIN_VALUE, Long.MAX_VALUE), (draft, seed) -> draft.seed = seed);
      default -> throw new IllegalArgumentException(key);
    };
  }

  private static <T> Consumer<CellDraft> set(T value, BiConsumer<CellDraft, T> field) {
    return draft -> field.accept(draft, value);
  }

  /** In its shortest spelling, so that equal heaps make equal cells. */
  private static String heap(Value value) {
    String word = value.word();
    if (word.matches("\\d{1,4}(\\.\\d{1,4})? ?[x×]")) {
      BigDecimal multiple = new BigDecimal(word.replaceAll("[^\\d.]", ""));
      if (multiple.signum() > 0 && multiple.doubleValue() <= MAX_MULTIPLE) {
        return multiple.stripTrailingZeros().toPlainString() + "x";
      }
    }
    long bytes = Sizes.parse(word).orElse(0);
    if (bytes < 1024 || bytes > Heap.MAX_BYTES) {
      throw value.error(
          "a heap is a multiple of the minimum up to %s, such as \"2.5x\", or a size up to %s, such as \"256m\", not '%s'"
              .formatted(MAX_MULTIPLE, Sizes.format(Heap.MAX_BYTES), value.text()));
    }
    return Sizes.format(bytes);
  }

  private List<String> barriers(Value value) {
    if (value.word().equals("default")) {
      return List.of();
    }
    boolean oneFile = new File(directory.toFile(), value.text()).isFile();
    return (oneFile ? Stream.of(value.text()) : Arrays.stream(value.text().split(",", -1)))
        .map(String::strip)
        .map(each -> Plugins.isSource(each) ? each : each.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> flags(Value value) {
    List<String> flags =
        value.text().isEmpty() ? List.of() : List.of(value.text().split("\\s+", -1));
    for (String flag : flags) {
      if (!flag.matches("-(X|D|verbose).*|-server")) {
        throw value.error(
            "'%s' is no HotSpot flag that a plan takes; those begin with -X, -D or -verbose"
                .formatted(flag));
      } else if (flag.startsWith("-Xmx") || flag.startsWith("-XX:MaxHeapSize")) {
        throw value.error("the key heaps gives the heap's size, so leave out " + flag);
      }
    }
    return flags;
  }
}
