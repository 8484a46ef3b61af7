package dev.tricolor.stress.internal.explorer.narration;

import static dev.tricolor.stress.internal.explorer.narration.Editor.BACKGROUND;
import static dev.tricolor.stress.internal.explorer.narration.Editor.CUT;
import static dev.tricolor.stress.internal.explorer.narration.Editor.NEEDED;
import static dev.tricolor.stress.internal.explorer.narration.Editor.USEFUL;
import static dev.tricolor.stress.internal.explorer.narration.Editor.VITAL;

import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Observer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells an editor which moments show why each preemption and each delay of a schedule matters. */
record RaceWeights(List<Moment> moments, Editor editor) {
  /** So many accesses of a thread can still be one attempt, such as to copy an object. */
  private static final int NEAR = 40;

  void weigh(List<Decision> choices) {
    for (int c = 0; c < choices.size(); c++) {
      Decision choice = choices.get(c);
      int after = 0;
      while (after < moments.size() && moments.get(after).choices() <= c) {
        after++;
      }
      if (choice.kind() == Decision.Kind.DELAY) {
        int delayed = next(choice.thread(), after, 1);
        if (delayed >= 0) {
          editor.raise(delayed, VITAL);
          weighPassing(delayed);
        }
      } else if (choice.kind() == Decision.Kind.SWITCH) {
        weighRace(
            choice.thread(),
            after,
            !editor.isMutator(choice.thread()) && !editor.isMutator(choice.other()));
      }
    }
  }

  /**
   * Keeps the accesses on either side of a preemption, and those of other threads to the same words
   * in between. Side tables count only between two of the collector's threads.
   */
  private void weighRace(int thread, int at, boolean inCollector) {
    int resumed = next(thread, at, 1);
    int gapEnd = resumed < 0 ? moments.size() : resumed;
    for (int end : new int[] {next(thread, at - 1, -1), resumed}) {
      editor.raise(end, inCollector ? BACKGROUND : CUT);
      for (int i = at; end >= 0 && i < gapEnd; i++) {
        Moment rival = moments.get(i);
        if (moments.get(end).conflictsWith(rival) && (inCollector || rival.inHeap())) {
          int weight = rival.inHeap() && rival.writes() ? NEEDED : USEFUL;
          editor.raise(end, weight);
          editor.raise(i, rival.writes() || inCollector ? weight : BACKGROUND);
        }
      }
    }
    for (int i = at; i < gapEnd; i++) {
      if (moments.get(i).writes()) {
        weighOvertaken(thread, i);
      }
    }
  }

  /** Keeps a store that came between a preempted thread's read of that heap word and its write. */
  private void weighOvertaken(int thread, int store) {
    int before = nearby(thread, store, -1, moment -> !moment.writes());
    int after = nearby(thread, store, 1, Moment::writes);
    if (before >= 0 && after >= 0 && moments.get(before).inHeap()) {
      IntStream.of(before, store, after).forEach(position -> editor.raise(position, NEEDED));
    }
  }

  /** A thread's nearest wanted access to the word of another moment, or -1 if none is near. */
  private int nearby(int thread, int position, int direction, Predicate<Moment> wanted) {
    return IntStream.iterate(
            next(thread, position, direction),
            i -> i >= 0,
            i -> next(thread, i + direction, direction))
        .limit(NEAR)
        .filter(i -> moments.get(i).address() == moments.get(position).address())
        .filter(i -> wanted.test(moments.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /** Keeps the first store that passes a delayed one and is read, and that read. */
  private void weighPassing(int delayed) {
    Moment held = moments.get(delayed);
    Map<Long, Integer> passed = new HashMap<>();
    for (int i = delayed + 1; i < moments.size(); i++) {
      Moment later = moments.get(i);
      if (later.effect() == Observer.Effect.DRAINED && later.address() == held.address()) {
        return;
      } else if (later.thread() == held.thread() && later.effect() == Observer.Effect.WRITTEN) {
        passed.put(later.address(), i);
      } else if (later.thread() != held.thread() && passed.containsKey(later.address())) {
        editor.raise(passed.get(later.address()), USEFUL);
        editor.raise(i, USEFUL);
        return;
      }
    }
  }

  /** The nearest access of a thread in one direction, or -1. */
  private int next(int thread, int from, int direction) {
    for (int i = from; i >= 0 && i < moments.size(); i += direction) {
      if (moments.get(i).thread() == thread && moments.get(i).address() != 0) {
        return i;
      }
    }
    return -1;
  }
}
