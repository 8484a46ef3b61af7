package dev.tricolor.bench.internal.run;

import static java.util.Objects.requireNonNull;

import dev.tricolor.bench.internal.run.meter.Utilisation;
import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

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
    SortedMap<Double, Double> ofPauses = pausesOnly.ladder();
    List<RunResult.Window> windows = new ArrayList<>();
    all.ladder()
        .forEach(
            (ms, share) ->
                windows.add(new RunResult.Window(ms, share, requireNonNull(ofPauses.get(ms)))));
    return windows;
  }
}
