package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.collectors.internal.barriers.remembering.RegionCard;
import dev.tricolor.collectors.internal.barriers.remembering.SwappedCards;
import dev.tricolor.memory.Memory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * A built-in barrier whose first refined card waits until a second thread has a card too. A gang
 * waits for no worker, so without this the host's scheduler would decide how many take part.
 */
public interface InPairs extends RefiningBarrier {
  AtomicReference<CountDownLatch> EXPECTED = new AtomicReference<>(new CountDownLatch(0));

  RefiningBarrier builtIn();

  record LoggedCardsInPairs(Memory memory, Regions regions, CardTable cards, AddressLog dirtied)
      implements InPairs {
    @Override
    public RefiningBarrier builtIn() {
      return new RegionCard(memory, regions, cards, dirtied);
    }
  }

  record SwappedCardsInPairs(
      Memory memory,
      Regions regions,
      @Entries(per = Entries.Per.CARD) SideTable first,
      @Entries(per = Entries.Per.CARD) SideTable second,
      ThreadWord ownTable,
      SharedWord currentTable)
      implements InPairs {
    @Override
    public RefiningBarrier builtIn() {
      return new SwappedCards(memory, regions, first, second, ownTable, currentTable);
    }
  }

  @Override
  default void afterStore(BarrierContext thread, long holder, long slot, long value) {
    builtIn().afterStore(thread, holder, slot, value);
  }

  @Override
  default void drain(Remembered remembered) {
    builtIn().drain(remembered);
  }

  @Override
  default void refine(Refinement refinement) {
    builtIn().refine(new Meeting(refinement, refinement));
  }

  /** A round, or one thread's part of it. Both barriers report nothing but ranges of slots. */
  record Meeting(Refinement round, Remembered own) implements Refinement {
    @Override
    public void handshake(Consumer<BarrierContext> action) {
      round.handshake(action);
    }

    @Override
    public void share(long from, long to, Share task) {
      round.share(from, to, (part, start, end) -> task.run(new Meeting(round, part), start, end));
    }

    @Override
    public void slotsIn(long from, long to) {
      CountDownLatch both = EXPECTED.get();
      both.countDown();
      try {
        assertThat(both.await(1, TimeUnit.MINUTES)).as("a second thread came").isTrue();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      own.slotsIn(from, to);
    }

    @Override
    public void slot(long slot) {
      own.slot(slot);
    }

    @Override
    public void object(long holder) {
      own.object(holder);
    }

    @Override
    public void objectsIn(long from, long to) {
      own.objectsIn(from, to);
    }
  }
}
