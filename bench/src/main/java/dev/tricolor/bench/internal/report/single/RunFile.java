package dev.tricolor.bench.internal.report.single;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.bench.internal.run.HeapMap;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.json.StoredJson;
import dev.tricolor.support.internal.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;

/** Reads back what {@code run --json} wrote. Keys that it does not know are ignored. */
public record RunFile(Path file) {
  private static final int MAX_BYTES = 64 << 20;

  public RunResult read() {
    StoredJson json = new StoredJson(why -> refusal("is damaged: " + why));
    JsonNode tree =
        json.tree(TextFile.read(file, MAX_BYTES, "a result").getBytes(StandardCharsets.UTF_8));
    requireRun(tree);
    if (tree.path("figures") instanceof ObjectNode figures) {
      figures.removeNulls(); // A figure that was not finite.
    }
    RunResult result = json.value(tree, RunResult.class);
    requireDrawable(result);
    return result;
  }

  private void requireRun(JsonNode tree) {
    if (tree.path("format").isNumber() && tree.path("format").asDouble() > RunResult.FORMAT) {
      throw refusal(
          "has format %s, from a newer Tricolor; this one reads format %s"
              .formatted(tree.path("format"), RunResult.FORMAT));
    } else if (tree.has("sweeps") || tree.has("outcome")) {
      throw refusal("is part of an experiment; give the experiment's directory");
    } else if (tree.path("format").asInt() != RunResult.FORMAT
        || !tree.path("config").has("workload")) {
      throw refusal("is not a result of tricolor run");
    } else if (tree.has("fault")) {
      throw refusal("has no figures, since its run found a fault: " + tree.path("fault").asText());
    }
  }

  private void requireDrawable(RunResult result) {
    if (result.latency().stream()
            .anyMatch(each -> each.percentile() < 0 || each.percentile() >= 100)
        || result.utilisation().stream()
            .anyMatch(each -> each.windowMs() < 0.1 || each.windowMs() > 1e12)) {
      throw refusal("is damaged: a percentile or a window is out of range");
    }
    HeapMap map = result.heapMap();
    if (map != null
        && !map.columns().stream()
            .allMatch(each -> isRows(each.objects()) && isRows(each.holes()))) {
      throw refusal("is damaged: a column of heapMap is not " + HeapMap.ROWS + " bytes in Base64");
    }
  }

  private static boolean isRows(String text) {
    try {
      return Base64.getDecoder().decode(text).length == HeapMap.ROWS;
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private BadInputException refusal(String why) {
    return new BadInputException(file + " " + why);
  }
}
