package dev.tricolor.workload.internal.stage;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The program's objects that a collector still holds after collecting the whole heap.
 *
 * @param inputBytes their sizes as a trace gave them, or null if the program is no trace
 */
public record RetainedObjects(long objects, long heapBytes, @Nullable Long inputBytes) {
  /** Collects the heap, and then counts. */
  public static RetainedObjects count(Heap heap, Mutator main, Program program) {
    Optional<Program.Input> trace =
        program.input().filter(input -> input.declaredBytes(main, 0).isPresent());
    LongSummaryStatistics sizes = new LongSummaryStatistics();
    LongSummaryStatistics declared = new LongSummaryStatistics();
    main.collect(Collect.FULL);
    heap.forEachObject(
        main,
        object -> {
          Type type = main.typeOf(object);
          if (program.counts(type)) {
            boolean array =
                type.kind() == Type.Kind.REFERENCE_ARRAY
                    || type.kind() == Type.Kind.PRIMITIVE_ARRAY;
            sizes.accept(type.sizeOf(array ? main.length(object) : 0));
            trace.ifPresent(input -> input.declaredBytes(main, object).ifPresent(declared));
          }
        });
    return new RetainedObjects(
        sizes.getCount(), sizes.getSum(), trace.isPresent() ? declared.getSum() : null);
  }
}
