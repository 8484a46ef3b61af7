package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Tunable;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredSettingsTest {
  enum Filter {
    NONE,
    BY_AGE
  }

  record Tuned(
      @Tunable(
              summary = "entries",
              byDefault = "8",
              min = 1,
              max = 64,
              small = {"1", "2"})
          int maxEntries,
      @Tunable(summary = "bytes", byDefault = "4k") long span,
      @Tunable(summary = "fence", byDefault = "on") boolean fenced,
      @Tunable(summary = "filter", byDefault = "by-age") Filter filter)
      implements Barrier {}

  record Alike(@Tunable(summary = "bytes", byDefault = "4k") long span) implements Barrier {}

  record OtherDefault(@Tunable(summary = "bytes", byDefault = "8k") long span) implements Barrier {}

  record OtherType(@Tunable(summary = "fence", byDefault = "on") Switch fenced) implements Barrier {
    enum Switch {
      ON,
      OFF
    }
  }

  record ReadEarlier(@Tunable(summary = "mine", byDefault = "1") int gcThreads)
      implements Barrier {}

  record ReadLater(@Tunable(summary = "mine", byDefault = "1") int roots) implements Barrier {}

  record Bare(int limit) implements Barrier {}

  record Text(@Tunable(summary = "", byDefault = "x") String word) implements Barrier {}

  record RangedFlag(@Tunable(summary = "", byDefault = "on", max = 1) boolean flag)
      implements Barrier {}

  record BadDefault(@Tunable(summary = "", byDefault = "9", max = 8) int limit)
      implements Barrier {}

  record BadSmall(@Tunable(summary = "", byDefault = "1", small = "few") int limit)
      implements Barrier {}

  private static List<Barrier> bind(
      Map<String, String> settings, List<Class<? extends Barrier>> types) {
    Catalog catalog = Catalog.shared(Tuned.class.getClassLoader());
    List<NamedBarrier> barriers = types.stream().map(NamedBarrier::of).toList();
    return DryRun.measure(catalog.setup("concurrent", barriers, settings))
        .barriers()
        .ofType(Barrier.class);
  }

  @Test
  void aBarrierGetsItsDefaultsOrWhatTheUserSet() {
    assertThat(bind(Map.of(), List.of(Tuned.class)))
        .containsExactly(new Tuned(8, 4096, true, Filter.BY_AGE));
    Map<String, String> given =
        Map.of("max-entries", "64", "span", "2m", "fenced", "off", "filter", "none");
    assertThat(bind(given, List.of(Tuned.class)))
        .containsExactly(new Tuned(64, 2 << 20, false, Filter.NONE));
  }

  @Test
  void theDeclarationsAreKnownWithoutACollector() {
    assertThat(DeclaredSettings.of(NamedBarrier.of(Tuned.class)))
        .extracting(
            each -> each.setting().name(),
            Settings.Effective::value,
            each -> each.setting().smallValues())
        .containsExactly(
            tuple("max-entries", 8, List.of("1", "2")),
            tuple("span", 4096L, List.of()),
            tuple("fenced", true, List.of()),
            tuple("filter", "by-age", List.of()));
  }

  @Test
  void barriersThatDeclareASettingAlikeShareIt() {
    assertThat(bind(Map.of("span", "1k"), List.of(Alike.class, Tuned.class)))
        .containsExactly(new Alike(1024), new Tuned(8, 1024, true, Filter.BY_AGE));
  }

  @Test
  void aSettingDoesNotHideABarriersPathsFromTheCounters() {
    HeapBuilder builder = Heap.builder().barrier(NamedBarrier.of(Tuned.class)).set("heap", "1m");
    try (Heap heap = builder.set("barrier-counters", "on").set("verify", "on").open()) {
      assertThat(heap.barrierCounts()).containsKey("tunedSlowPaths");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max-entries | 65   | max-entries must be a whole number from 1 to 64, not '65'",
        "span        | lots | span must be a size",
        "filter      | all  | filter must be one of none, by-age",
        "max-entry   | 1    | max-entries"
      })
  void aBadValueIsRefused(String name, String value, String words) {
    assertThatThrownBy(() -> bind(Map.of(name, value), List.of(Tuned.class)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OtherDefault | barrier Tuned declares the setting 'span' differently",
        "OtherType    | barrier Tuned declares the setting 'fenced' differently",
        "ReadEarlier  | 'gc-threads' of barrier ReadEarlier clashes with one of the heap's",
        "ReadLater    | 'roots' of barrier ReadLater clashes with one of the heap's",
        "Bare         | needs @Tunable on 'limit'",
        "Text         | a boolean or an enum, not String",
        "RangedFlag   | this range does not suit a setting of type boolean",
        "BadDefault   | is wrong: limit must be a whole number from 0 to 8",
        "BadSmall     | is wrong: limit must be a whole number"
      })
  void aBadDeclarationIsRefusedWithItsBarriersName(String name, String words) {
    Class<? extends Barrier> bad =
        Stream.of(getClass().getDeclaredClasses())
            .filter(type -> type.getSimpleName().equals(name))
            .findAny()
            .orElseThrow()
            .asSubclass(Barrier.class);
    assertThatThrownBy(() -> bind(Map.of(), List.of(Tuned.class, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("barrier " + name, words);
  }
}
