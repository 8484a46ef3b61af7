package dev.tricolor.gc.trace;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.world.Machine;
import java.lang.invoke.MethodHandles;
import java.util.function.LongConsumer;

/**
 * Copies a whole heap breadth-first, in a pause or in slices between pauses. One thread at a time
 * may use it. Destination 0 must have room, in one piece, for everything that is condemned.
 */
public final class Cheney {
  private final Context context;
  private final Evacuation evacuation;
  private final Pointers pointers = new Pointers();
  private final Span room = new Span();
  private final Trace<Tracer> trace;
  private final ReferenceProcessor references;

  static final class Pointers {
    long scan;
    long free;
  }

  record Wiring(ObjectModel objects, Evacuation evacuation, Pointers pointers) {}

  /** A copier of what the evacuation condemns. */
  public Cheney(Context context, Evacuation evacuation) {
    Wiring wiring = new Wiring(context.objects(), evacuation, pointers);
    Template<Tracer> worker =
        new Template<>(context, MethodHandles.lookup(), Tracer.class, CheneyWorker.class, wiring);
    Gang alone = Gang.alone(context);
    Machine.of(context).require(Trait.MOVES, "copies objects");
    this.context = context;
    this.evacuation = evacuation;
    this.trace = new Trace<>(context, alone, "cheney", worker::create);
    this.references = new ReferenceProcessor(context, trace);
  }

  /** In a pause: takes all of the destination, and copies what the roots refer to. */
  public void begin() {
    evacuation.allocate(0, 0, 0, context.heap().bytes(), room);
    pointers.scan = room.start();
    pointers.free = room.start();
    context.roots().updateStrong(trace.leader());
  }

  /** The copy of a condemned object, which is made now if there is none. */
  public long evacuate(long object) {
    return trace.leader().applyAsLong(object);
  }

  /** False if the slice ended before the scan pointer met the free pointer. */
  public boolean scan(Slice slice) {
    return trace.run(slice);
  }

  /** In a pause: completes the copy, and gives back the room that is left. */
  public void finish() {
    scan(Slice.UNLIMITED);
    references.process();
    references.reportSoft(pointers.free - room.start());
    evacuation.giveBack(0, pointers.free, room.end());
  }

  /** Visits the copies made since {@link #begin}. */
  public void forEachCopy(LongConsumer visitor) {
    context.objects().forEachObject(room.start(), pointers.free, visitor);
  }
}
