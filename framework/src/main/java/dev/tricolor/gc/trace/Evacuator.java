package dev.tricolor.gc.trace;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Template;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.RootSet;
import dev.tricolor.runtime.internal.world.Tracing;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Copies the live part of a condemned set, in a pause, with PLABs and work stealing. */
public final class Evacuator {
  private final Context context;
  private final Trace<Copier> trace;
  private final ReferenceProcessor references;
  private final RootSet roots;

  /** An evacuator whose workers each have a PLAB in this many destinations. */
  public Evacuator(Context context, Gang gang, Evacuation evacuation, int destinations) {
    CopyWiring wiring =
        new CopyWiring(context.memory(), context.objects(), evacuation, destinations);
    Template<Copier> workers =
        new Template<>(context, MethodHandles.lookup(), Copier.class, CopyWorker.class, wiring);
    Machine.of(context).require(Trait.MOVES, "evacuates objects");
    Machine.of(context).register(new Tracing(/* evacuates= */ true, gang.size()));
    this.context = context;
    this.trace = new Trace<>(context, gang, "evacuator", workers::create);
    this.references = new ReferenceProcessor(context, trace);
    this.roots = Machine.of(context).roots();
  }

  /**
   * Evacuates what the roots and the remembered slots reach.
   *
   * @param plabBytes the size of a PLAB, by destination
   * @param remembered run by each worker, which claims slots and passes them to {@link
   *     Tracer#traceSlot}
   */
  public void evacuate(long[] plabBytes, Consumer<Tracer> remembered) {
    for (int worker = 0; worker < trace.tracers().size(); worker++) {
      Copier copier = trace.tracers().get(worker);
      copier.retainedObjects = 0;
      Arrays.fill(copier.bytesByAge, 0);
      Arrays.fill(copier.refusedBytes, Long.MAX_VALUE);
      for (int destination = 0; destination < plabBytes.length; destination++) {
        copier.plabs[destination].begin(worker, plabBytes[destination]);
      }
    }
    roots.prepare();
    trace.complete(
        copier -> {
          roots.updateClaimed(copier);
          copier.drain(Slice.UNLIMITED);
          remembered.accept(copier);
        });
    references.process();
    int copying = 0;
    for (Copier copier : trace.tracers()) {
      long copied = 0;
      for (Plab plab : copier.plabs) {
        plab.retire();
        copied += plab.usedBytes();
      }
      copying += copied > 0 ? 1 : 0;
    }
    context.world().collection().mean(Tracing.COPYING_WORKERS, copying);
  }

  /** After an evacuation that met every soft reference: sets which of them the next gives up. */
  public void reportSoft(long liveBytes) {
    references.reportSoft(liveBytes);
  }

  /** The bytes that the last evacuation copied to a destination. */
  public long copiedBytes(int destination) {
    return sum(copier -> copier.plabs[destination].usedBytes());
  }

  /** The bytes of PLABs that the last evacuation neither filled nor could give back. */
  public long wastedBytes(int destination) {
    return sum(copier -> copier.plabs[destination].wastedBytes);
  }

  /** Of the bytes that the last evacuation copied to destination 0, those that reached this age. */
  public long bytesOfAge(int age) {
    return sum(copier -> copier.bytesByAge[age]);
  }

  /** Whether some object found no room in the last evacuation, and was left where it was. */
  public boolean hasFailed() {
    return sum(copier -> copier.retainedObjects) > 0;
  }

  private long sum(ToLongFunction<Copier> figure) {
    long total = 0;
    for (Copier copier : trace.tracers()) {
      total += figure.applyAsLong(copier);
    }
    return total;
  }
}
