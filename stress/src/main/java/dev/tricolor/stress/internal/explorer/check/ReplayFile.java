package dev.tricolor.stress.internal.explorer.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioWriter;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.search.Finding;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.json.StoredJson;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ShippedBarrier;
import dev.tricolor.support.internal.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One failing execution, as it is saved. It holds the source of any barrier file, so it needs
 * nothing else.
 *
 * @param title of the story, for people
 * @param settings every one that was set for the heap
 * @param scenario its lines
 */
public record ReplayFile(
    int format,
    String title,
    String collector,
    List<ShippedBarrier> barriers,
    Map<String, String> settings,
    List<String> scenario,
    String memory,
    List<Decision> schedule) {
  public static final int FORMAT = 1;

  private static final int MAX_BYTES = 8 << 20;

  /** The verdict must have a fault. */
  public static ReplayFile of(Verdict verdict) {
    Setup setup = verdict.setup();
    Verdict.Found found = verdict.found().orElseThrow();
    Finding finding = found.finding();
    return new ReplayFile(
        FORMAT,
        found.story().title(),
        setup.collector(),
        setup.barriers().stream().map(ShippedBarrier::of).toList(),
        finding.trial().sizing().settings(),
        ScenarioWriter.lines(finding.trial().scenario()),
        finding.model().toLowerCase(),
        finding.choices());
  }

  public static ReplayFile read(Path file) {
    return parse(file.toString(), TextFile.read(file, MAX_BYTES, "a replay"));
  }

  public static ReplayFile parse(String source, String json) {
    StoredJson reader =
        new StoredJson(why -> new BadInputException(source + " is damaged: " + why));
    JsonNode tree = reader.tree(json.getBytes(StandardCharsets.UTF_8));
    if (!tree.has("format") || !tree.has("schedule")) {
      throw new BadInputException(source + " is no replay; 'check --save' writes one");
    } else if (!tree.get("format").asText().equals(String.valueOf(FORMAT))) {
      throw new BadInputException(
          source + " has format " + tree.get("format") + ", and this version reads " + FORMAT);
    }
    return reader.value(tree, ReplayFile.class).validated(source);
  }

  public byte[] toBytes() {
    String json = new ObjectMapper().valueToTree(this).toPrettyString();
    return (json + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** The bounds are for a search, which is needed if the schedule no longer shows a fault. */
  public Verdict run(Plugins plugins, Bounds bounds, Consumer<String> remarks) {
    for (ShippedBarrier barrier : barriers) {
      if (barrier.isStale()) {
        remarks.accept(
            barrier.file() + " has changed; this replay runs the copy that was saved with it");
      }
    }
    List<NamedBarrier> loaded = barriers.stream().map(barrier -> barrier.load(plugins)).toList();
    Setup setup = new Catalog(plugins.loader()).setup(collector, loaded, settings);
    Bounds saved = bounds.under(MemoryModel.valueOf(memory.toUpperCase(Locale.ROOT)));
    return Checker.replayOrSearch(setup, readScenario("the replay"), schedule, saved, remarks);
  }

  public Scenario readScenario(String source) {
    return ScenarioReader.read("the scenario of " + source, String.join("\n", scenario));
  }

  private ReplayFile validated(String source) {
    readScenario(source);
    if (!memory.matches("(?i)sc|tso|pso|arm")) {
      throw new BadInputException(source + " is damaged: memory must be sc, tso, pso or arm");
    } else if (schedule.stream()
        .anyMatch(
            each ->
                (each.thread() | each.op() | each.access() | each.other() | each.index()) < 0)) {
      throw new BadInputException(source + " is damaged: its schedule has a negative number");
    }
    return this;
  }
}
