package dev.tricolor.stress.internal.explorer.zoo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A story can be printed as it is. */
class StoriesTest {
  /** Each seed finds a story that has some objects at its start. */
  @ParameterizedTest
  @CsvSource({
    "snapshot-ragged-roots, 2",
    "holder-test-before-store, 1",
    "card-tables-swapped-early, 1",
    "count-racing-stores, 1",
    "revived-untraced, 1"
  })
  void itHasNoRawWordAndStartsWithNoBlackObjectThatPointsToAWhiteOne(String name, long seed) {
    Story story = storyOf(name, MemoryModel.SC, seed);

    assertPrintable(story);
    List<String> white =
        story.before().objects().stream()
            .filter(item -> item.colour() == Snapshot.Colour.WHITE)
            .map(Snapshot.Item::name)
            .toList();
    assertThat(story.before().objects())
        .isNotEmpty()
        .filteredOn(item -> item.colour() == Snapshot.Colour.BLACK && !item.weak())
        .flatExtracting(Snapshot.Item::edges)
        .noneMatch(edge -> white.contains(edge.target()));
  }

  @Test
  void aStaleLoadNamesTheStepThatItMisses() {
    List<String> lines = storyOf("steal-unordered", MemoryModel.ARM).lines();

    Matcher stale =
        Pattern.compile("reads an entry of .*deque.*stale since step (\\d+)")
            .matcher(String.join("\n", lines));
    assertThat(stale.find()).as("%s", lines).isTrue();
    assertThat(lines.get(Integer.parseInt(stale.group(1)) - 1))
        .containsPattern("sets an entry of .*deque");
  }

  @Test
  void anObjectOfTheRuntimeIsNotNamedAfterADeadOne() {
    Scenario scenario =
        ScenarioReader.read("constant", "record A 0\nmutator\nintern\ncycles full concurrent");
    Story story =
        Checker.check(
                Zoo.named("snapshot-allocate-white").faulty(),
                Bounds.DEFAULT.limitedTo(2000),
                Optional.of(scenario))
            .found()
            .orElseThrow()
            .story();

    assertThat(story.lines()).last().asString().contains("constant white");
  }

  @Test
  void aUseAfterFreeIsToldWithTheFreeing() {
    Story story = storyOf("region-freed-under-reader", MemoryModel.SC);

    assertPrintable(story);
    assertThat(story.lines())
        .anyMatch(line -> line.contains("frees the place of"))
        .last()
        .asString()
        .contains("which has been freed");
  }

  private static void assertPrintable(Story story) {
    assertThat(story.lines())
        .hasSizeBetween(2, 20)
        .noneMatch(Pattern.compile("0x|@|\\[\\d+]|#\\d|\n").asPredicate());
  }

  private static Story storyOf(String name, MemoryModel model) {
    return storyOf(name, model, Bounds.DEFAULT.seed());
  }

  private static Story storyOf(String name, MemoryModel model, long seed) {
    Bounds bounds = Bounds.DEFAULT.under(model).limitedTo(20_000).seeded(seed);
    return Checker.check(Zoo.named(name).faulty(), bounds, Optional.empty())
        .found()
        .orElseThrow()
        .story();
  }
}
