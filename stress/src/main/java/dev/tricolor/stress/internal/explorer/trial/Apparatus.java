package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Range;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conditions;
import java.util.List;
import java.util.Map;

/** A search's way into the instrumented copy of a setup, whose classes it cannot name. */
public interface Apparatus {
  /** A barrier, with the copy of its record. */
  record Part(String name, String summary, Class<?> type) {}

  /** What a heap would be like. */
  record Measurement(
      Range heap, long arenaBytes, List<Settings.Effective> settings, Repertoire repertoire) {}

  /** The heap with exactly these settings. It throws if they are refused. */
  Measurement measure(Map<String, String> settings);

  /** Runs one execution, on the calling thread and the carriers. */
  TrialOutcome run(Trial trial, Conditions conditions, Chooser chooser, Witness witness);
}
