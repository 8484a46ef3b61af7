package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;

/**
 * Ungar's remembered set: every old object that points to a young one is in the set, once. A bit
 * for each object says that it is; of racing threads, only the one that sets the bit adds the
 * object.
 */
public record ObjectSet(
    Generations generations,
    @Entries(per = Entries.Per.WORD, bits = 1) SideTable isMember,
    AddressLog members)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (!generations.isYoung(holder)
        && generations.isYoung(value)
        && isMember.get(holder) == 0
        && isMember.compareAndSet(holder, 0, 1)) {
      members.add(thread, holder);
    }
  }

  @Override
  public void drain(Remembered remembered) {
    members.drain(
        holder -> {
          isMember.set(holder, 0);
          remembered.object(holder);
        });
  }
}
