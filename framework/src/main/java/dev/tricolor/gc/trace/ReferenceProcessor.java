package dev.tricolor.gc.trace;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.object.Strength;
import dev.tricolor.runtime.internal.object.ReferenceFields;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.SoftReferencePolicy;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.LongArrayList;

/**
 * Decides, once strong tracing is complete, the fate of all that is held less than strongly. It is
 * written against {@link Tracer}, so it serves marking and copying alike.
 *
 * <p>After a marking its steps may run beside the mutators, in order, provided that a weak load of
 * an unmarked object gives null and that a handshake follows the first step.
 */
final class ReferenceProcessor {
  private final ObjectModel objects;
  private final ReferenceFields fields;
  private final GlobalRoots globals;
  private final SoftReferencePolicy softReferences;
  private final Trace<?> trace;
  private final LongArrayList dying = new LongArrayList();

  ReferenceProcessor(Context context, Trace<?> trace) {
    this.objects = context.objects();
    this.fields = new ReferenceFields(objects);
    this.globals = Machine.of(context).globals();
    this.softReferences = Machine.of(context).softReferences();
    this.trace = trace;
  }

  void process() {
    clearUnreached(false);
    globals.weak().update(trace.leader()::survivor);
    if (reviveFinalizable()) {
      trace.run(Slice.UNLIMITED);
    }
    finish();
  }

  /** Clears the soft and weak references, and the weak handles, of objects that are not marked. */
  void clearWeak() {
    clearUnreached(false);
    globals.weak().forEachSlot(this::clearHandle);
  }

  /**
   * A mutator may release the handle meanwhile, after which it may be in use again. Or a barrier
   * may give the slot a new colour, and then its object is as dead as before.
   */
  private void clearHandle(long slot) {
    long seen = objects.loadColoured(slot);
    while (isDead(seen) && !objects.compareAndSet(slot, seen, 0)) {
      seen = objects.loadColoured(slot);
    }
  }

  private boolean isDead(long coloured) {
    return coloured != 0 && trace.leader().survivor(coloured & ObjectModel.ADDRESS_BITS) == 0;
  }

  /** Once the revived objects have been traced: clears what is left, and hands them over. */
  void finish() {
    clearUnreached(true);
    for (int i = 0; i < dying.size(); i++) {
      globals.scheduleFinalizer(dying.getLong(i));
    }
  }

  /** After a trace of the whole heap: tells the policy which soft references were kept. */
  void reportSoft(long liveBytes) {
    long oldest = Long.MAX_VALUE;
    long newest = 0;
    for (Tracer tracer : trace.tracers()) {
      oldest = Math.min(oldest, tracer.discovered.oldestSoft);
      newest = Math.max(newest, tracer.discovered.newestSoft);
      tracer.discovered.oldestSoft = Long.MAX_VALUE;
      tracer.discovered.newestSoft = 0;
    }
    softReferences.marked(oldest, newest, liveBytes);
  }

  /** Unlinks the discovered references without deciding anything. */
  void abandon() {
    for (Tracer tracer : trace.tracers()) {
      tracer.discovered.drain(LongUnaryOperator.identity(), reference -> {});
    }
  }

  private void clearUnreached(boolean phantomsToo) {
    Tracer leader = trace.leader();
    for (Tracer tracer : trace.tracers()) {
      tracer.discovered.drain(
          leader::locate,
          reference -> {
            long slot = fields.referentSlot(reference);
            long referent = objects.load(slot);
            if (referent == 0 || leader.survivor(referent) != 0) {
              leader.traceSlot(slot);
            } else if (phantomsToo || objects.strengthOf(reference) != Strength.PHANTOM) {
              // A mutator that clears the reference first keeps it out of the queue.
              if (objects.exchange(slot, 0) != 0) {
                enqueue(reference);
              }
            } else {
              tracer.discovered.add(reference);
            }
          });
    }
  }

  private void enqueue(long reference) {
    int queue = objects.memory().loadInt(fields.queueInt(reference));
    if (queue != 0) {
      globals.queue(queue).add(reference);
    }
  }

  /**
   * Starts the second trace. All the dead are found before any is revived, since one may reach
   * another. Each leaves the table for good, so a resurrected object is never finalized again.
   */
  boolean reviveFinalizable() {
    Tracer leader = trace.leader();
    SlotTable table = globals.finalizable();
    dying.clear();
    for (int index = 0, limit = table.settledLimit(); index < limit; index++) {
      long object = table.get(index);
      if (object != 0) {
        long survivor = leader.survivor(object);
        if (survivor == 0) {
          dying.addLong(object);
          table.remove(index);
        } else if (survivor != object) {
          objects.store(table.slot(index), survivor);
        }
      }
    }
    for (int i = 0; i < dying.size(); i++) {
      dying.setLong(i, leader.applyAsLong(dying.getLong(i)));
    }
    return !dying.isEmpty();
  }
}
