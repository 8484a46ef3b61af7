package dev.tricolor.stress.internal.conformance;

import static dev.tricolor.stress.internal.conformance.CaseRun.require;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Threads pass numbered tokens between the slots of one array by exchange and compare-and-set, and
 * count each visit in the token under its monitor. In the end every token must be there exactly
 * once, and no count may be lost, whichever copies the collector made meanwhile.
 */
final class TokenRace {
  private static final int TOKENS = 32;
  private static final int SHIFTS = 10;
  private static final int MOVES = 12_000;

  private final Type token;
  private final Type box;
  private final Statics root;

  private TokenRace(Heap heap, Mutator m) {
    token = heap.recordType("Token", 0, 16);
    box = heap.recordType("Box", 1, 0);
    root = m.newStatics(1);
    m.storeStatic(root, 0, m.allocateArray(heap.referenceArrayType("Box[]"), 2 * TOKENS));
    long frame = m.enter(1);
    for (int i = 0; i < TOKENS; i++) {
      m.set(frame, 0, m.allocate(token));
      m.setLong(m.get(frame, 0), token.dataOffset(), i);
      long boxed = boxed(m, frame);
      m.storeElement(m.loadStatic(root, 0), i, boxed);
    }
    m.leave(frame);
  }

  static void run(CaseRun run) {
    TokenRace race = new TokenRace(run.heap(), run.main());
    long visits =
        run.inParallel((m, seed) -> race.inShifts(run.stage(), m, new SplittableRandom(seed)));
    race.audit(run.main(), visits);
  }

  /** Each shift has a fresh mutator, so that threads attach and leave while others collect. */
  private long inShifts(Stage stage, Mutator resting, SplittableRandom random) {
    long visits = 0;
    resting.enterSafeRegion();
    for (int shift = 0; shift < SHIFTS; shift++) {
      try (Mutator m = stage.heap().attach()) {
        visits += move(m, random, MOVES / SHIFTS / stage.threads());
      }
    }
    resting.leaveSafeRegion();
    return visits;
  }

  private void audit(Mutator m, long visits) {
    List<Long> numbers = new ArrayList<>();
    long counted = 0;
    for (int i = 0; i < 2 * TOKENS; i++) {
      long boxed = m.loadElement(m.loadStatic(root, 0), i);
      if (boxed != 0) {
        numbers.add(m.getLong(m.load(boxed, 0), token.dataOffset()));
        counted += m.getLong(m.load(boxed, 0), token.dataOffset() + 8);
      }
    }
    require(
        numbers.size() == TOKENS && Set.copyOf(numbers).size() == TOKENS,
        "an object was lost or duplicated; of " + TOKENS + " tokens, these are left: " + numbers);
    require(
        counted == visits, "of " + visits + " writes under a monitor, " + counted + " are left");
  }

  private long move(Mutator m, SplittableRandom random, int moves) {
    long frame = m.enter(1);
    long visits = 0;
    for (int i = 0; i < moves; i++) {
      long seen = m.loadElement(m.loadStatic(root, 0), random.nextInt(4));
      if (seen != 0) {
        m.set(frame, 0, m.load(seen, 0));
        visit(m, frame);
        visits++;
      }
      long taken = m.exchangeElement(m.loadStatic(root, 0), random.nextInt(2 * TOKENS), 0);
      if (taken != 0) {
        m.set(frame, 0, m.load(taken, 0));
        long boxed = boxed(m, frame);
        while (!m.compareAndSetElement(
            m.loadStatic(root, 0), random.nextInt(2 * TOKENS), 0, boxed)) {
          Thread.onSpinWait();
        }
      }
      m.poll();
    }
    m.leave(frame);
    return visits;
  }

  private void visit(Mutator m, long frame) {
    m.lock(m.get(frame, 0));
    long count = m.getLong(m.get(frame, 0), token.dataOffset() + 8);
    m.allocate(token);
    m.setLong(m.get(frame, 0), token.dataOffset() + 8, count + 1);
    m.unlock(m.get(frame, 0));
  }

  private long boxed(Mutator m, long frame) {
    long boxed = m.allocate(box);
    m.initialize(boxed, 0, m.get(frame, 0));
    return boxed;
  }
}
