package dev.tricolor.bench.internal.run;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import java.util.Optional;
import java.util.OptionalLong;

/** Counts the workload's objects that a collector still holds after collecting the whole heap. */
final class RetainedObjects {
  private final Program program;
  private final Mutator main;
  private final Optional<Program.Input> input;
  private long objects;
  private long heapBytes;
  private long inputBytes;

  private RetainedObjects(Program program, Mutator main) {
    this.program = program;
    this.main = main;
    this.input = program.input();
  }

  static RunResult.Retained take(Heap heap, Mutator main, Program program, Leaks leaks) {
    RetainedObjects census = new RetainedObjects(program, main);
    main.collect(Collect.FULL);
    heap.forEachObject(main, census::count);
    return new RunResult.Retained(
        census.objects,
        census.heapBytes,
        census.declaredBytes(0).isPresent() ? census.inputBytes : null,
        leaks.lastReported());
  }

  private void count(long object) {
    Type type = main.typeOf(object);
    if (program.counts(type)) {
      boolean array =
          type.kind() == Type.Kind.REFERENCE_ARRAY || type.kind() == Type.Kind.PRIMITIVE_ARRAY;
      objects++;
      heapBytes += type.sizeOf(array ? main.length(object) : 0);
      inputBytes += declaredBytes(object).orElse(0);
    }
  }

  private OptionalLong declaredBytes(long object) {
    return input.isPresent() ? input.get().declaredBytes(main, object) : OptionalLong.empty();
  }
}
