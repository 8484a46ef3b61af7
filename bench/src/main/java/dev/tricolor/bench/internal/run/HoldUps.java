package dev.tricolor.bench.internal.run;

import dev.tricolor.bench.internal.run.meter.Utilisation;
import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns pauses and stalls into utilisation. A stall of one mutator counts against all. */
final class HoldUps implements GcListener {
  private final Utilisation all = new Utilisation();
  private final Utilisation pausesOnly = new Utilisation();

  void timed(long start, long end) {
    all.timed(start, end);
    pausesOnly.timed(start, end);
  }

  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      all.held(pause.start(), pause.start() + pause.nanos());
      pausesOnly.held(pause.start(), pause.start() + pause.nanos());
    } else if (event instanceof GcEvent.Stall stall) {
      all.held(stall.start(), stall.start() + stall.nanos());
    }
  }

  List<RunResult.Window> utilisation() {
    Map<Double, Double> ofPauses = pausesOnly.ladder();
    return all.ladder().entrySet().stream()
        .map(
            each ->
                new RunResult.Window(
                    each.getKey(),
                    each.getValue(),
                    Objects.requireNonNull(ofPauses.get(each.getKey()))))
        .toList();
  }
}
