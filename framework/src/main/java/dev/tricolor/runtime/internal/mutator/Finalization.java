package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.mutator.Finalizer;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The finalizer thread. It starts with the first finalizable object, and attaches only while it has
 * work.
 */
record Finalization(Machine machine, GlobalRoots globals, Supplier<Mutator> attach, long started) {
  Finalization(Machine machine, Supplier<Mutator> attach) {
    this(machine, machine.globals(), attach, machine.arena().word("finalizer started"));
  }

  void register(long object) {
    globals.finalizable().add(object);
    if (machine.memory().loadInt(started) == 0
        && machine.memory().compareAndSetInt(started, 0, 1)) {
      machine.threads().start("finalizer", this::run);
    }
  }

  private void run() {
    while (true) {
      machine.threads().await(globals::areFinalizersDue);
      try (Mutator mutator = attach.get()) {
        for (long object = mutator.pollQueue(globals.toFinalize());
            object != 0;
            object = mutator.pollQueue(globals.toFinalize())) {
          finalizeOne(mutator, object);
          mutator.poll();
        }
      }
    }
  }

  private void finalizeOne(Mutator mutator, long object) {
    ObjectType type = machine.types().of(machine.addressOf(object));
    long frame = mutator.enter(1);
    mutator.set(frame, 0, object);
    try {
      Finalizer finalizer = Objects.requireNonNull(type.finalizer());
      TaskRules rules = new TaskRules(mutator, "a finalizer", finalizer);
      finalizer.run(mutator, object);
      rules.checkEnd();
    } catch (HeapFault | HeapExhaustedException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new HeapFault("the finalizer of " + type + " threw " + e, e);
    }
    mutator.leave(frame);
    globals.finalizerEnded();
    machine.threads().signal();
  }
}
