package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Lock;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.support.internal.text.Sizes;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/**
 * Measures how long objects live, whatever the collector. Time is in bytes allocated: the objects
 * of each interval form a cohort, and at its end a full collection shows which are still reachable.
 *
 * <p>Every object has a weak handle. The lock guards the lists; its holder never polls, so a
 * survey, which stops the world, need not take it.
 */
final class Demographics {
  private static final Setting<Long> INTERVAL =
      Setting.bytes(
          "demographics",
          0,
          1L << 40,
          "measure object ages whenever this much has been allocated; 0 is never");

  private final Machine machine;
  private final SlotTable weak;
  private final long interval;
  private final Lock lock;

  /** The objects that the last survey found alive and those born since, oldest first. */
  private IntArrayList handles = new IntArrayList();

  private IntArrayList cohorts = new IntArrayList();

  /** The bytes born in each cohort that is complete. */
  private final LongArrayList born = new LongArrayList();

  private long openBytes;

  Demographics(Machine machine) {
    this.machine = machine;
    this.weak = machine.globals().weak();
    this.interval = machine.settings().get(INTERVAL, 0L);
    this.lock = machine.newLock("demographics lock");
  }

  boolean isOn() {
    return interval > 0;
  }

  /** Before an allocation. A safepoint. */
  void surveyIfDue(MutatorThread thread) {
    int complete = closeCohort();
    if (complete > 0) {
      machine.collector().collect(thread.participant(), Collect.FULL, "Census");
      machine.world().observe(thread.participant(), () -> survey(complete));
    }
  }

  void born(long object, long bytes) {
    int handle = weak.add(object);
    lock.lock();
    handles.addInt(handle);
    cohorts.addInt(born.size());
    openBytes += bytes;
    lock.unlock();
  }

  /** How many cohorts are complete, if this call completed the last; otherwise 0. */
  private int closeCohort() {
    lock.lock();
    boolean due = openBytes >= interval;
    if (due) {
      born.addLong(openBytes);
      openBytes = 0;
    }
    int complete = due ? born.size() : 0;
    lock.unlock();
    return complete;
  }

  private void survey(int complete) {
    forgetDead();
    long[] alive = new long[born.size() + 1];
    Long2LongHashMap birthOrder = new Long2LongHashMap(-1);
    for (int i = 0; i < handles.size(); i++) {
      long object = machine.targetOf(weak.slot(handles.getInt(i)));
      alive[cohorts.getInt(i)] += machine.objects().sizeOf(machine.addressOf(object));
      birthOrder.put(object, i);
    }
    for (long age = 1; age <= complete; age *= 2) {
      int cohort = (int) (complete - age);
      report(
          "survivalPercentAt" + Sizes.format(age * interval), alive[cohort], born.getLong(cohort));
    }
    countPointers(birthOrder);
  }

  private void forgetDead() {
    IntArrayList liveHandles = new IntArrayList();
    IntArrayList liveCohorts = new IntArrayList();
    for (int i = 0; i < handles.size(); i++) {
      if (weak.get(handles.getInt(i)) == 0) {
        weak.remove(handles.getInt(i));
      } else {
        liveHandles.addInt(handles.getInt(i));
        liveCohorts.addInt(cohorts.getInt(i));
      }
    }
    handles = liveHandles;
    cohorts = liveCohorts;
  }

  private void countPointers(Long2LongHashMap birthOrder) {
    ShapeTable objects = machine.objects();
    long pointers = 0;
    long toYounger = 0;
    for (int i = 0; i < handles.size(); i++) {
      long holder = machine.addressOf(machine.targetOf(weak.slot(handles.getInt(i))));
      for (long slot = objects.startOf(holder);
          slot < objects.endOf(holder);
          slot += objects.width()) {
        long order = birthOrder.get(machine.targetOf(slot));
        pointers += order >= 0 ? 1 : 0;
        toYounger += order > i ? 1 : 0;
      }
    }
    if (pointers > 0) {
      report("oldToYoungPointerPercent", toYounger, pointers);
    }
  }

  private void report(String figure, long part, long whole) {
    machine.world().collection().mean(figure, 100.0 * (double) part / (double) whole);
  }
}
