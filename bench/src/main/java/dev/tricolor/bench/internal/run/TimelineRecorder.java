package dev.tricolor.bench.internal.run;

import static dev.tricolor.bench.internal.run.Durations.millis;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Builds a timeline from events alone, so that no thread wakes to take samples. As in {@link
 * EventTotals}, nothing that an event reaches links a lambda.
 */
final class TimelineRecorder implements GcListener {
  private final LongSupplier clock;
  private final LongSupplier usedBytes;
  private final TimeSlots<Extremes> occupancy = new TimeSlots<>();
  private final Map<List<String>, TimeSlots<Events>> lanes = new LinkedHashMap<>();
  private long origin = -1;
  private boolean timing;

  private record Level(long time, long bytes) {}

  private record Extremes(Level low, Level high) implements TimeSlots.Joinable<Extremes> {
    @Override
    public Extremes join(Extremes other) {
      return new Extremes(
          other.low.bytes < low.bytes ? other.low : low,
          other.high.bytes >= high.bytes ? other.high : high);
    }
  }

  private record Events(long start, long end, long count, long total, long max)
      implements TimeSlots.Joinable<Events> {
    @Override
    public Events join(Events other) {
      return new Events(
          Math.min(start, other.start),
          Math.max(end, other.end),
          count + other.count,
          total + other.total,
          Math.max(max, other.max));
    }

    Timeline.Span span() {
      return new Timeline.Span(millis(start), millis(end), count, millis(total), millis(max));
    }
  }

  TimelineRecorder(LongSupplier clock, LongSupplier usedBytes) {
    this.clock = clock;
    this.usedBytes = usedBytes;
  }

  synchronized void beforeIteration() {
    long now = clock.getAsLong();
    origin = origin < 0 ? now : origin;
    timing = true;
    level(now, usedBytes.getAsLong());
  }

  synchronized void afterIteration(long start, long end) {
    timing = false;
    level(end, usedBytes.getAsLong());
    span("iteration", "Timed", start, end - start);
  }

  @Override
  public synchronized void on(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      span("pause", pause.name(), pause.start(), pause.nanos());
      level(pause.start(), pause.usedBefore());
      level(pause.start() + pause.nanos(), pause.usedAfter());
    } else if (event instanceof GcEvent.Stall stall) {
      span("stall", stall.reason(), stall.start(), stall.nanos());
    } else if (event instanceof GcEvent.Phase phase && phase.concurrent()) {
      span("concurrent", phase.name(), phase.start(), phase.nanos());
      if (timing) {
        level(clock.getAsLong(), usedBytes.getAsLong());
      }
    }
  }

  synchronized Timeline timeline() {
    return new Timeline(
        occupancy.values().stream()
            .flatMap(each -> Stream.of(each.low(), each.high()).distinct())
            .sorted(Comparator.comparingLong(Level::time))
            .map(each -> new Timeline.Occupancy(millis(each.time()), each.bytes()))
            .toList(),
        lanes.entrySet().stream()
            .map(
                lane ->
                    new Timeline.Lane(
                        lane.getKey().get(0),
                        lane.getKey().get(1),
                        lane.getValue().values().stream().map(Events::span).toList()))
            .toList());
  }

  private void level(long time, long bytes) {
    Level level = new Level(sinceOrigin(time), bytes);
    occupancy.add(level.time(), new Extremes(level, level));
  }

  private void span(String kind, String name, long start, long nanos) {
    List<String> key = List.of(kind, name);
    TimeSlots<Events> lane = lanes.get(key);
    if (lane == null) {
      lane = new TimeSlots<>();
      lanes.put(key, lane);
    }
    long from = sinceOrigin(start);
    lane.add(from, new Events(from, sinceOrigin(start + nanos), 1, nanos, nanos));
  }

  private long sinceOrigin(long time) {
    return Math.max(0, time - origin);
  }
}
