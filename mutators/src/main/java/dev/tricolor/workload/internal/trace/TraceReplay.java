package dev.tricolor.workload.internal.trace;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import java.util.List;
import java.util.function.LongConsumer;

/** Carries out the lines of a checked trace. One thread at a time uses it. */
final class TraceReplay {
  private static final long FNV_PRIME = 0x100000001b3L;

  private final TraceNames names;
  private final TraceObjects objects;
  private final Statics statics;
  private final ObjectTable table = new ObjectTable();
  private final HandoverHolds holds;
  private final LongConsumer recheck;
  private long checksum;

  /**
   * Prepares to replay.
   *
   * @param recheck is given a line whose object is missing, and throws if the trace is to blame
   */
  TraceReplay(
      Mutator main,
      TraceNames names,
      TraceObjects objects,
      List<Handover> handovers,
      LongConsumer recheck) {
    this.holds = new HandoverHolds(handovers, table);
    this.recheck = recheck;
    this.names = names;
    this.objects = objects;
    statics = main.newStatics(Math.max(1, names.statics()));
  }

  /** Drops every root. */
  void reset(Mutator mutator) {
    table.clear(mutator);
    holds.rewind();
    for (int field = 0; field < statics.count(); field++) {
      mutator.storeStatic(statics, field, 0);
    }
    checksum = 0;
  }

  /** A safepoint. */
  void perform(Mutator mutator, TraceReader line) {
    long id = line.get('O');
    switch (line.operation()) {
      case ALLOCATE ->
          table.add(
              mutator, id, objects.allocate(mutator, id, (int) line.get('S'), (int) line.get('N')));
      case ADD_ROOT -> {
        if (id != 0) {
          table.addRoot(mutator, id, find(mutator, line, id));
        }
      }
      case REMOVE_ROOT -> {
        if (id != 0) {
          table.removeRoot(mutator, id);
        }
      }
      case WRITE_SLOT -> {
        long holder = find(mutator, line, line.get('P'));
        objects.store(mutator, holder, (int) line.get('#'), find(mutator, line, id));
      }
      case WRITE_STATIC ->
          mutator.storeStatic(statics, names.staticField(line), find(mutator, line, id));
      case READ -> read(mutator, line, find(mutator, line, line.subject()));
      case STORE_PRIMITIVE -> storePrimitive(mutator, line, find(mutator, line, line.subject()));
      case LOCK -> {} // The check has turned locked sections into handovers.
    }
    holds.after(mutator, line.number());
    mutator.poll();
  }

  /** Ends the trace, and returns a hash of everything that was read from the heap, in order. */
  long finish(Mutator mutator) {
    table.dropNeverRooted(mutator);
    return checksum;
  }

  private void read(Mutator mutator, TraceReader line, long object) {
    char index = line.has('#') ? '#' : 'I';
    if (object == 0) {
      int field = names.staticField(line);
      if (field != TraceNames.NONE) {
        foldObject(mutator, mutator.loadStatic(statics, field));
      }
    } else if (line.has(index) && line.get(index) < objects.slots(mutator, object)) {
      foldObject(mutator, objects.load(mutator, object, (int) line.get(index)));
    } else {
      fold(objects.read(mutator, object, offset(line)));
    }
  }

  private void storePrimitive(Mutator mutator, TraceReader line, long object) {
    if (object != 0) {
      objects.write(mutator, object, offset(line), (byte) (checksum >>> 56 | 1));
    }
  }

  private static long offset(TraceReader line) {
    return line.get(line.has('F') ? 'F' : 'I');
  }

  private long find(Mutator mutator, TraceReader line, long id) {
    if (id == 0) {
      return 0;
    }
    long object = table.find(mutator, id);
    long stamp = object == 0 ? 0 : objects.stamp(mutator, object);
    if (object == 0 || !TraceObjects.belongsTo(stamp, id)) {
      mutator.enterSafeRegion();
      try {
        recheck.accept(line.number());
      } finally {
        mutator.leaveSafeRegion();
      }
      String fate = object == 0 ? "collected" : "overwritten";
      throw new HeapFault(
          line.place() + ": object " + id + " is reachable in the trace, but was " + fate);
    }
    fold(stamp);
    return object;
  }

  private void foldObject(Mutator mutator, long object) {
    fold(object == 0 ? 0 : objects.stamp(mutator, object));
  }

  private void fold(long value) {
    checksum = Long.rotateLeft((checksum ^ value) * FNV_PRIME, 23) + 1;
  }
}
