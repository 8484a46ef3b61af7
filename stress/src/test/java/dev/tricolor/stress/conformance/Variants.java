package dev.tricolor.stress.conformance;

import dev.tricolor.config.Settings;
import dev.tricolor.heap.Heap;
import dev.tricolor.internal.runtime.CollectorDesign;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The variants that a collector's own flags and choices select, one setting at a time. */
final class Variants {
  /** These choose between sound and unsound, or only add figures. */
  private static final Set<String> SKIPPED = Set.of("roots", "new-objects", "locality");

  private static final Set<String> OF_EVERY_HEAP =
      settingsOf("epsilon").map(each -> each.setting().name()).collect(Collectors.toSet());

  private Variants() {}

  static Stream<Pairing> of(CollectorDesign design) {
    return settingsOf(design.name())
        .filter(each -> !OF_EVERY_HEAP.contains(each.setting().name()))
        .filter(each -> !SKIPPED.contains(each.setting().name()))
        .flatMap(Variants::otherValues)
        .map(
            settings ->
                new Pairing(
                    design.name(),
                    design.defaultBarriers(new Settings(settings)),
                    false,
                    settings));
  }

  private static Stream<Map<String, String>> otherValues(Settings.Effective standard) {
    Object current =
        standard.value() instanceof Boolean flag ? (flag ? "on" : "off") : standard.value();
    return standard.setting().choices().stream()
        .filter(value -> !value.equals(current))
        .map(value -> Map.of(standard.setting().name(), value));
  }

  private static Stream<Settings.Effective> settingsOf(String collector) {
    return Heap.builder().collector(collector).describe().settings().stream();
  }
}
