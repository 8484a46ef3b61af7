package dev.tricolor.bench.internal.run;

import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.heap.Heap;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Surveyor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Maps a heap at equal steps of allocation, a clock that its own walks do not advance. It knows
 * nothing of any collector but its walk of the spaces.
 */
final class HeapMapper implements Surveyor, RunObserver {
  private final long heapBytes;
  private final int maxColumns;
  private final long stepBytes;
  private final Set<String> pauses = Collections.synchronizedSet(new LinkedHashSet<>());

  // Written between iterations, or while the world is stopped.
  private final List<HeapMap.Column> columns = new ArrayList<>();
  private volatile boolean timing;
  private volatile long dueBytes;
  private long allocatedAtEnd;
  private long untimedBytes;

  /** The timed iterations are expected to allocate this many bytes. */
  HeapMapper(long heapBytes, long allocatedBytes, int maxColumns) {
    this.heapBytes = heapBytes;
    this.maxColumns = maxColumns;
    stepBytes = allocatedBytes / maxColumns + 1;
  }

  /** The run must give this mapper to its heap as a listener, and have it as an observer. */
  HeapMap map(Consumer<HeapMapper> run) {
    boolean complete = true;
    try {
      run.accept(this);
    } catch (HeapExhaustedException e) {
      complete = false;
    }
    HeapMapColumn scale = new HeapMapColumn(heapBytes);
    return new HeapMap(scale.rowBytes(), scale.blockBytes, complete, List.copyOf(columns));
  }

  @Override
  public void beforeIteration(Heap heap) {
    untimedBytes += heap.allocatedBytes() - allocatedAtEnd;
    pauses.clear();
    timing = true;
  }

  @Override
  public void afterIteration(Heap heap) {
    timing = false;
    allocatedAtEnd = heap.allocatedBytes();
  }

  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      pauses.add(pause.name());
    }
  }

  @Override
  public void beforeAllocation(Machine machine, MutatorThread thread) {
    if (timing && allocatedBytes(machine) >= dueBytes) {
      machine.world().observe(thread.participant(), () -> walkIfDue(machine));
    }
  }

  /** Another mutator may have taken this column while the caller waited for its turn. */
  private void walkIfDue(Machine machine) {
    long allocated = allocatedBytes(machine);
    if (allocated >= dueBytes) {
      HeapMapColumn column = new HeapMapColumn(heapBytes);
      machine
          .collector()
          .forEachObject(
              object -> {
                long offset = object - machine.heap().start();
                column.add(offset, offset + machine.objects().sizeOf(object));
              });
      columns.add(column.column(allocated, List.copyOf(pauses)));
      pauses.clear();
      dueBytes =
          columns.size() < maxColumns ? (allocated / stepBytes + 1) * stepBytes : Long.MAX_VALUE;
    }
  }

  private long allocatedBytes(Machine machine) {
    return machine.safepoints().allocatedBytes() - untimedBytes;
  }
}
