package dev.tricolor.runtime.internal.hang;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.thread.ThreadHandle;
import dev.tricolor.runtime.internal.world.Machine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Looks at a heap once a second, or more often if its time-out is short. It tells of a wait that
 * lasts, and fails the heap at the time-out.
 *
 * <p>Time is counted in looks, so a process that was suspended is not taken for one that hangs.
 */
public final class HangWatch {
  private static final long LONGEST_PERIOD_MS = 1000;
  private static final long LOOKS_TO_TIME_OUT = 20;
  private static final int LOOKS_TO_TELL_A_MISTAKE = 3;
  private static final int LOOKS_TO_TELL_LONG_WORK = 8;

  /** A wait is told of again each time that it has lasted this many times longer. */
  private static final int BACK_OFF = 8;

  private static final int MOST_TOLD = 4;

  private final Machine machine;
  private final Examination examination;
  private final Consumer<String> notices;
  private final long timeoutMs;
  private final long periodMs;
  private final Map<List<Object>, Long> watching = new HashMap<>();

  /** The workers are the threads that the heap has started. */
  public HangWatch(
      Machine machine, Supplier<List<ThreadHandle>> workers, Consumer<String> notices) {
    this.machine = machine;
    this.examination = new Examination(machine, workers);
    this.notices = notices;
    this.timeoutMs = machine.options().safepointTimeoutMs();
    this.periodMs =
        timeoutMs == 0
            ? LONGEST_PERIOD_MS
            : Math.max(1, Math.min(LONGEST_PERIOD_MS, timeoutMs / LOOKS_TO_TIME_OUT));
  }

  public void start() {
    machine.threads().start("hang watch", this::watch);
  }

  /** Ends the heap's threads, this watch's among them, and so takes the last looks itself. */
  public void shutDown(NativeThreads threads) {
    Map<List<Object>, Long> closing = new HashMap<>();
    threads.shutDown(periodMs, late -> judge(List.of(examination.lateToEnd(late)), closing));
  }

  private void watch() {
    while (true) {
      machine.threads().await(() -> false, periodMs * 1_000_000);
      look();
    }
  }

  /** Throws a {@link HeapFault} if a mistake has lasted until the time-out. */
  void look() {
    judge(examination.symptoms(), watching);
  }

  /**
   * The ages, in looks, are those of the waits that the last look saw, and are brought up to date.
   */
  private void judge(List<Symptom> symptoms, Map<List<Object>, Long> ages) {
    Map<List<Object>, Long> next = new HashMap<>();
    List<String> told = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Symptom symptom : symptoms) {
      long age = ages.getOrDefault(symptom.identity(), -1L) + 1;
      next.put(symptom.identity(), age);
      boolean timedOut = symptom.isMistake() && timeoutMs > 0 && age * periodMs >= timeoutMs;
      int first = symptom.isMistake() ? LOOKS_TO_TELL_A_MISTAKE : LOOKS_TO_TELL_LONG_WORK;
      List<String> stories = timedOut ? faults : told;
      if ((timedOut || isDue(age, first)) && stories.size() < MOST_TOLD) {
        stories.add(symptom.story().apply(seconds(age * periodMs)));
      }
    }
    ages.clear();
    ages.putAll(next);
    if (!faults.isEmpty()) {
      throw new HeapFault(
          String.join("\n", faults) + "\nIf it is only slow, raise safepoint-timeout-ms.");
    }
    told.forEach(notices);
  }

  /** Whether a wait of this age is told of, if the first notice comes at the other. */
  public static boolean isDue(long age, long first) {
    long due = first;
    while (due < age) {
      due *= BACK_OFF;
    }
    return age == due;
  }

  private static String seconds(long millis) {
    return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
  }
}
