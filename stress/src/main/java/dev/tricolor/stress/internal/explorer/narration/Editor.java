package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Observer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Cuts the thousand moments of an execution down to a story. It keeps what the mutators and their
 * barriers did, what the collector did to the same words, and the {@link RaceWeights} that the
 * schedule chose. Pauses and marks are added while there is room.
 */
final class Editor {
  private static final int THIN = 3;
  private static final int SHORT = 12;
  private static final int LONGEST = 20;

  static final int CUT = 0;
  static final int BACKGROUND = 1;
  static final int USEFUL = 2;
  static final int NEEDED = 3;

  /** A delayed store, a stale load or the store that it misses, or the fault. */
  static final int VITAL = 4;

  private final List<Moment> moments;
  private final List<Decision> choices;
  private final int mutators;
  private final int[] weights;

  Editor(List<Moment> moments, List<Decision> choices, int mutators) {
    this.moments = moments;
    this.choices = choices;
    this.mutators = mutators;
    this.weights = new int[moments.size()];
  }

  /** The positions of the moments that are told. */
  List<Integer> select() {
    Set<Long> written = new HashSet<>();
    Set<Long> read = new HashSet<>();
    for (Moment moment : moments) {
      if (moment.isMutators() && moment.role() != Moment.Role.ROUTINE && moment.address() != 0) {
        (moment.writes() ? written : read).add(moment.address());
      }
    }
    Arrays.setAll(weights, i -> weigh(moments.get(i), written, read));
    demoteTests();
    new RaceWeights(moments, this).weigh(choices);
    pairDrains();
    cutPrologue();
    cutRepeats();
    keepStaleLoads();
    fillOut();
    cutDownTo(SHORT, BACKGROUND);
    cutDownTo(LONGEST, USEFUL);
    cutDownTo(LONGEST, NEEDED);
    cutDownTo(LONGEST, VITAL);
    return IntStream.range(0, weights.length).filter(i -> weights[i] > CUT).boxed().toList();
  }

  private int weigh(Moment moment, Set<Long> written, Set<Long> read) {
    boolean meets =
        written.contains(moment.address()) || (moment.writes() && read.contains(moment.address()));
    return switch (moment.role()) {
      case FAULT -> VITAL;
      case OPERATION -> NEEDED;
      case BARRIER -> USEFUL;
      case ELEMENT, PAUSE, MILESTONE -> BACKGROUND;
      case ROUTINE -> moment.step().action().endsWith("marking off") ? BACKGROUND : CUT;
      case COLLECTOR -> {
        String action = moment.step().action();
        if (action.startsWith("forwards ")) {
          yield BACKGROUND;
        } else if (!meets || (moment.writes() && moment.table() == TableRole.MARK_BITS)) {
          yield CUT;
        }
        // Where a store is delayed, the reads that matter are those that miss it.
        boolean aside =
            !moment.writes()
                && choices.stream().anyMatch(each -> each.kind() == Decision.Kind.DELAY);
        yield aside || (!moment.writes() && moment.table() == TableRole.CARDS)
            ? BACKGROUND
            : USEFUL;
      }
    };
  }

  private void keepStaleLoads() {
    for (int i = 0; i < moments.size(); i++) {
      if (moments.get(i).misses() != Moment.FRESH) {
        raise(i, VITAL);
        raise(moments.get(i).misses(), VITAL);
      }
    }
  }

  /** A barrier's look at a word goes without saying if it then writes that word. */
  private void demoteTests() {
    for (int i = 0; i + 1 < moments.size(); i++) {
      Moment test = moments.get(i);
      Moment next = moments.get(i + 1);
      if (test.role() == Moment.Role.BARRIER
          && !test.writes()
          && next.writes()
          && next.thread() == test.thread()
          && next.address() == test.address()) {
        weights[i] = BACKGROUND;
      }
    }
  }

  /**
   * A story with next to nothing in it gains the words that a barrier wrote in passing, if others
   * then wrote them.
   */
  private void fillOut() {
    if (Arrays.stream(weights).filter(each -> each > CUT).count() >= THIN) {
      return;
    }
    for (int own = 0; own < moments.size(); own++) {
      Moment store = moments.get(own);
      if (store.role() == Moment.Role.ROUTINE && store.writes()) {
        int overwritten = overwriterOf(own);
        if (overwritten >= 0) {
          raise(own, BACKGROUND);
          raise(overwritten, BACKGROUND);
        }
      }
    }
  }

  /** The next store of another thread to the word of this moment, or -1. */
  private int overwriterOf(int position) {
    return IntStream.range(position, moments.size())
        .filter(i -> moments.get(i).writes() && moments.get(i).conflictsWith(moments.get(position)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * A drain is told if its store is, and so is any read by others of the word that it held back.
   */
  private void pairDrains() {
    for (int i = 0; i < moments.size(); i++) {
      Moment store = moments.get(i);
      for (int j = i + 1; store.effect() == Observer.Effect.BUFFERED && j < moments.size(); j++) {
        Moment later = moments.get(j);
        if (later.address() == store.address()
            && later.thread() != store.thread()
            && weights[i] >= NEEDED) {
          raise(j, USEFUL);
        } else if (later.address() == store.address()
            && later.effect() == Observer.Effect.DRAINED) {
          weights[j] = Math.min(weights[i], USEFUL);
          break;
        }
      }
    }
  }

  /** What the collector did before anybody raced with it is summed up by the start. */
  private void cutPrologue() {
    int firstChoice = 0;
    while (firstChoice < choices.size()
        && choices.get(firstChoice).kind() == Decision.Kind.SWITCH
        && isMutator(choices.get(firstChoice).other())) {
      firstChoice++;
    }
    int start = 0;
    while (start < moments.size() - 1
        && !isMutator(moments.get(start).thread())
        && moments.get(start + 1).choices() <= firstChoice) {
      start++;
    }
    if (start < moments.size() - 1) {
      Arrays.fill(weights, 0, start, CUT);
    }
  }

  /** A thread that says the same again, with no other heard in between, adds nothing. */
  private void cutRepeats() {
    Set<String> said = new HashSet<>();
    int speaker = -1;
    for (int i = 0; i < weights.length; i++) {
      Moment moment = moments.get(i);
      if (weights[i] > CUT) {
        if (moment.thread() != speaker || weights[i] >= NEEDED) {
          said.clear();
        }
        speaker = moment.thread();
        boolean fresh = said.add(moment.step().action());
        weights[i] = fresh ? weights[i] : CUT;
        if (fresh && moment.writes()) {
          // A read after a write is another look, such as the scan of a card that was just cleaned.
          said.removeIf(action -> action.startsWith("reads "));
        }
      }
    }
  }

  /** Cuts moments of one weight: those that tell least first, and otherwise from the end. */
  private void cutDownTo(int length, int weight) {
    long excess = Arrays.stream(weights).filter(each -> each > CUT).count() - length;
    IntStream.iterate(weights.length - 2, i -> i >= 0, i -> i - 1)
        .filter(i -> weights[i] == weight)
        .boxed()
        .sorted(Comparator.comparingInt(this::worth))
        .limit(Math.max(0, excess))
        .forEach(i -> weights[i] = CUT);
  }

  /** A pause, and an access that meets another thread's, tell more than any other moment. */
  private int worth(int position) {
    Moment moment = moments.get(position);
    boolean meets =
        IntStream.range(0, moments.size())
            .filter(i -> weights[i] > CUT)
            .mapToObj(moments::get)
            .anyMatch(moment::conflictsWith);
    return moment.role() == Moment.Role.PAUSE ? 3 : (meets ? 1 : 0) + (moment.writes() ? 1 : 0);
  }

  /** A position of -1 is ignored. */
  void raise(int position, int weight) {
    if (position >= 0) {
      weights[position] = Math.max(weights[position], weight);
    }
  }

  boolean isMutator(int thread) {
    return thread >= 1 && thread <= mutators;
  }
}
