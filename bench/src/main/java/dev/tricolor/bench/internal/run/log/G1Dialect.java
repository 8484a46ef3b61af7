package dev.tricolor.bench.internal.run.log;

import dev.tricolor.event.GcEvent;
import java.util.List;

/**
 * GCToolKit drops a Remark or Cleanup unless a line has said that its number is a marking cycle's.
 * Each such pause says so itself, since the log may begin in the middle of the cycle.
 */
final class G1Dialect extends Dialect {
  G1Dialect() {
    super("gc,marking", using("G1"));
  }

  @Override
  List<Line> before(GcEvent.Pause pause) {
    return pause.cause().isEmpty()
        ? List.of(Line.info(pause.start(), concurrentTags, pause.id(), "In Concurrent Mark Cycle"))
        : List.of();
  }
}
