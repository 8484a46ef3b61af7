package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.support.internal.process.Supervisor;
import dev.tricolor.workload.internal.shared.RandomStream;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The life of one short-lived thread. It builds a chain, trades it for one of the table's, and
 * leaves that in a handle for its host. Its own buffers and frames are gone by the time that the
 * host reads the handle, so whatever it logged must have been handed on.
 */
final class ShortLivedThread implements Runnable {
  private static final long LONGEST_NAP_NANOS = 500_000;
  private static final int CHAIN = 0;
  private static final int TABLE = 1;

  private final Heap heap;
  private final Chains chains;
  private final Statics table;
  private final int handle;
  private final long seal;
  private final RandomStream random;

  /** Read by the host after it has joined the thread. */
  private @Nullable Throwable failure;

  private enum Ending {
    RETURN,
    THROW_WITH_FRAMES_AND_MONITOR,
    LEAVE_FROM_SAFE_REGION
  }

  /** Not a fault: how some visits end. */
  private static final class Walkout extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  ShortLivedThread(Heap heap, Chains chains, Statics table, int handle, long seal) {
    this.heap = heap;
    this.chains = chains;
    this.table = table;
    this.handle = handle;
    this.seal = seal;
    this.random = new RandomStream(seal, 0);
  }

  @Override
  public void run() {
    try (Mutator mutator = heap.attach()) {
      trade(mutator);
    } catch (Walkout planned) {
      // Closing the mutator has dropped its frames and its monitor.
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
  }

  /** Throws whatever ended the thread against its plan. */
  void rethrow() {
    if (failure != null) {
      throw Supervisor.unchecked(failure);
    }
  }

  private void trade(Mutator mutator) {
    long frame = mutator.enter(2);
    mutator.set(frame, CHAIN, chains.build(mutator, seal));
    int hash = mutator.identityHash(mutator.get(frame, CHAIN));
    int weak = mutator.newWeakHandle(mutator.get(frame, CHAIN));
    sometimesNap(mutator);
    long chain = mutator.loadWeakHandle(weak);
    Expect.that(chain == mutator.get(frame, CHAIN), "a weak handle has lost a reachable object");
    Expect.equal(mutator.identityHash(chain), hash, "an identity hash");
    mutator.releaseWeakHandle(weak);

    mutator.set(frame, CHAIN, mutator.clone(chain));
    mutator.set(frame, TABLE, mutator.loadStatic(table, 0));
    mutator.lock(mutator.get(frame, TABLE));
    long rooms = mutator.get(frame, TABLE);
    int room = random.next(mutator.length(rooms));
    long taken = mutator.loadElement(rooms, room);
    mutator.storeElement(rooms, room, mutator.get(frame, CHAIN));
    mutator.set(frame, CHAIN, taken);
    sometimesNap(mutator);
    mutator.storeHandle(handle, mutator.get(frame, CHAIN));

    Ending ending = Ending.values()[random.next(Ending.values().length)];
    if (ending == Ending.THROW_WITH_FRAMES_AND_MONITOR) {
      throw new Walkout();
    }
    mutator.unlock(mutator.get(frame, TABLE));
    if (ending == Ending.LEAVE_FROM_SAFE_REGION) {
      mutator.enterSafeRegion();
    }
  }

  private void sometimesNap(Mutator mutator) {
    if (random.next(4) == 0) {
      mutator.enterSafeRegion();
      LockSupport.parkNanos(random.next((int) LONGEST_NAP_NANOS));
      mutator.leaveSafeRegion();
    }
  }
}
