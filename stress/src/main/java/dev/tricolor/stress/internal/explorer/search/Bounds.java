package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.text.OptionRange;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far a search goes.
 *
 * @param weakest it also covers the stronger models
 * @param executions a limit that makes the search deterministic; with it, time is not limited
 * @param preemptions of the exhaustive search
 * @param delays the most stores that are chosen to wait in one execution
 */
public record Bounds(
    MemoryModel weakest,
    Duration time,
    OptionalLong executions,
    long seed,
    int mutators,
    int workers,
    int cycles,
    int preemptions,
    int delays) {
  public static final Bounds DEFAULT =
      new Bounds(MemoryModel.ARM, Duration.ofSeconds(20), OptionalLong.empty(), 1, 2, 2, 2, 3, 2);

  public Bounds {
    OptionRange.require("executions", executions.orElse(1), 1, Integer.MAX_VALUE);
    OptionRange.require("mutators", mutators, 1, Scenario.MAX_MUTATORS);
    OptionRange.require("workers", workers, 1, 4);
    OptionRange.require("cycles", cycles, 1, 8);
    OptionRange.require("preemptions", preemptions, 1, 16);
    OptionRange.require("delays", delays, 1, 16);
    if (time.toSeconds() > 7 * 24 * 3600 || time.toMillis() <= 0) {
      throw new BadInputException("the budget must be from 1 ms to a week");
    }
  }

  public Bounds under(MemoryModel model) {
    return with(model, time, executions, seed);
  }

  /** Under the models that are stronger than this one, which must not be SC. */
  public Bounds stronger(MemoryModel than) {
    return under(models().get(models().indexOf(than) - 1));
  }

  public Bounds limitedTo(long count) {
    return with(weakest, time, OptionalLong.of(count), seed);
  }

  /** With half the time or executions. */
  public Bounds halved() {
    return executions.isPresent()
        ? limitedTo((executions.getAsLong() + 1) / 2)
        : with(weakest, time.plusMillis(1).dividedBy(2), executions, seed);
  }

  public Bounds seeded(long seed) {
    return with(weakest, time, executions, seed);
  }

  /** The models that are searched, strongest first. */
  public List<MemoryModel> models() {
    return Stream.of(MemoryModel.values()).filter(model -> model.compareTo(weakest) <= 0).toList();
  }

  /** Such as "SC, TSO". */
  public String modelNames() {
    return models().stream().map(MemoryModel::name).collect(Collectors.joining(", "));
  }

  private Bounds with(MemoryModel weakest, Duration time, OptionalLong executions, long seed) {
    return new Bounds(
        weakest, time, executions, seed, mutators, workers, cycles, preemptions, delays);
  }
}
