package dev.tricolor.bench.internal.run.log;

import com.microsoft.gctoolkit.GCToolKit;
import com.microsoft.gctoolkit.aggregator.Aggregates;
import com.microsoft.gctoolkit.aggregator.Aggregation;
import com.microsoft.gctoolkit.aggregator.Aggregator;
import com.microsoft.gctoolkit.aggregator.Collates;
import com.microsoft.gctoolkit.aggregator.EventSource;
import com.microsoft.gctoolkit.event.g1gc.G1GCPauseEvent;
import com.microsoft.gctoolkit.event.generational.GenerationalGCPauseEvent;
import com.microsoft.gctoolkit.event.jvm.ApplicationStoppedTime;
import com.microsoft.gctoolkit.event.zgc.ZGCCycle;
import com.microsoft.gctoolkit.io.SingleGCLogFile;
import com.microsoft.gctoolkit.jvm.JavaVirtualMachine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What GCToolKit finds in a log, asked in the way that its users ask. Times are milliseconds. */
@Collates(ToolKitPauses.Listener.class)
public final class ToolKitPauses extends Aggregation {
  /** Its parsers for ZGC and Shenandoah warn of most lines, in HotSpot's own logs too. */
  private static final Logger PARSERS = Logger.getLogger("com.microsoft.gctoolkit.parser");

  /** From the events of the collector's own parser. */
  final List<Double> pauses = new ArrayList<>();

  /** From the safepoint lines. */
  final List<Double> stops = new ArrayList<>();

  /** The collectors that it takes the log to be from, by our names. */
  final List<String> families = new ArrayList<>();

  static ToolKitPauses in(Path log) throws IOException {
    PARSERS.setLevel(Level.SEVERE);
    ToolKitPauses found = new ToolKitPauses();
    GCToolKit toolKit = new GCToolKit();
    toolKit.loadAggregation(found);
    JavaVirtualMachine jvm = toolKit.analyze(new SingleGCLogFile(log));
    Map.of(
            "serial", jvm.isSerial(),
            "parallel", jvm.isParallel(),
            "cms", jvm.isCMS(),
            "g1", jvm.isG1GC(),
            "shenandoah", jvm.isShenandoah(),
            "zgc", jvm.isZGC())
        .forEach(
            (name, detected) -> {
              if (detected) {
                found.families.add(name);
              }
            });
    return found;
  }

  @Override
  public boolean hasWarning() {
    return false;
  }

  @Override
  public boolean isEmpty() {
    return pauses.isEmpty() && stops.isEmpty();
  }

  /** Receives the parsers' events. */
  @Aggregates({
    EventSource.GENERATIONAL,
    EventSource.G1GC,
    EventSource.SHENANDOAH,
    EventSource.ZGC,
    EventSource.JVM,
    EventSource.SAFEPOINT
  })
  public static final class Listener extends Aggregator<ToolKitPauses> {
    public Listener(ToolKitPauses found) {
      super(found);
      register(GenerationalGCPauseEvent.class, e -> found.pauses.add(1000 * e.getDuration()));
      register(G1GCPauseEvent.class, e -> found.pauses.add(1000 * e.getDuration()));
      register(ZGCCycle.class, this::addPauses);
      register(ApplicationStoppedTime.class, e -> found.stops.add(1000 * e.getDuration()));
    }

    private void addPauses(ZGCCycle cycle) {
      if (cycle.getPauseMarkStartTimeStamp() != null) {
        aggregation().pauses.add(cycle.getPauseMarkStartDuration());
      }
      if (cycle.getPauseMarkEndTimeStamp() != null) {
        aggregation().pauses.add(cycle.getPauseMarkEndDuration());
      }
      if (cycle.getPauseRelocateStartTimeStamp() != null) {
        aggregation().pauses.add(cycle.getPauseRelocateStartDuration());
      }
    }
  }
}
