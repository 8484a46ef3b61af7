package dev.tricolor.internal.trace;

import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.internal.object.ReferenceFields;
import dev.tricolor.internal.root.GlobalRoots;
import dev.tricolor.internal.root.SlotTable;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.runtime.Slice;
import dev.tricolor.object.Strength;
import org.agrona.collections.LongArrayList;

/**
 * Decides, in a pause and once strong tracing is complete, the fate of all that is held less than
 * strongly. It is written against {@link Tracer}, so it serves marking and copying alike.
 */
final class ReferenceProcessor {
  private final ObjectModel objects;
  private final ReferenceFields fields;
  private final GlobalRoots globals;
  private final Trace<?> trace;
  private final LongArrayList dying = new LongArrayList();

  ReferenceProcessor(Machine machine, Trace<?> trace) {
    this.objects = machine.objects();
    this.fields = new ReferenceFields(objects);
    this.globals = machine.globals();
    this.trace = trace;
  }

  void process(int workers) {
    clearUnreached(false);
    if (reviveFinalizable()) {
      trace.run(workers, Slice.UNLIMITED);
    }
    clearUnreached(true);
    globals.weak().update(trace.leader()::survivor);
  }

  /** Unlinks the discovered references without deciding anything. */
  void abandon() {
    for (Tracer tracer : trace.tracers()) {
      tracer.discovered.drain(reference -> {});
    }
  }

  private void clearUnreached(boolean phantomsToo) {
    Tracer leader = trace.leader();
    for (Tracer tracer : trace.tracers()) {
      tracer.discovered.drain(
          reference -> {
            long slot = fields.referentSlot(reference);
            long referent = objects.load(slot);
            if (referent == 0 || leader.survivor(referent) != 0) {
              leader.traceSlot(slot);
            } else if (phantomsToo || fields.strengthOf(reference) != Strength.PHANTOM) {
              objects.store(slot, 0);
              enqueue(reference);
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
  private boolean reviveFinalizable() {
    Tracer leader = trace.leader();
    SlotTable table = globals.finalizable();
    dying.clear();
    for (int index = 0; index < table.limit(); index++) {
      long object = table.get(index);
      if (object != 0) {
        long survivor = leader.survivor(object);
        if (survivor == 0) {
          dying.addLong(object);
          table.remove(index);
        } else {
          objects.store(table.slot(index), survivor);
        }
      }
    }
    for (int i = 0; i < dying.size(); i++) {
      globals.scheduleFinalizer(leader.applyAsLong(dying.getLong(i)));
    }
    return !dying.isEmpty();
  }
}
