package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Range;
import dev.tricolor.gc.Template;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.Blueprint;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.runtime.internal.world.Machine;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * A whole heap over a given memory and threads. {@code Heap} puts it on native ones; the explorer
 * on its own, and builds a new one for each execution.
 */
public final class HeapRuntime {
  private final Machine machine;
  private final Classes classes;
  private final Template<SlowMutator> mutators;

  /** Reserves everything and touches nothing, so this also measures the arena. */
  public HeapRuntime(Blueprint blueprint, Memory memory, HeapThreads threads) {
    machine = new Machine(blueprint, memory, threads);
    HeapOptions options = machine.options();
    Services services =
        new Services(
            machine,
            new Allocator(machine),
            new Handles(machine),
            new Constants(machine),
            new Demographics(machine),
            new Monitors(machine),
            new Finalization(machine, () -> attach(true)));
    classes = new Loaders(machine);
    machine.settings().refuseUnread("collector " + blueprint.design().name());
    MutatorWiring wiring =
        new MutatorWiring(
            memory,
            machine.objects(),
            machine.barriers().access(),
            options.verify(),
            options.collectEvery() > 0 || services.demographics().isOn(),
            services);
    mutators =
        new Template<>(
            machine, MethodHandles.lookup(), SlowMutator.class, FastMutator.class, wiring);
    if (options.verify()) {
      machine.world().inspectWith(new Verifier(machine));
    }
  }

  /** Builds a heap with no memory behind it, to learn its settings and size. */
  public static Machine measure(Blueprint blueprint) {
    Blueprint plain =
        new Blueprint(
            blueprint.design(), blueprint.barriers(), blueprint.settings(), List.of(), false);
    Memory none = CheckedMemory.over(new NativeMemory(0, () -> {}), new Range(0, 0), 0);
    return new HeapRuntime(plain, none, new NativeThreads()).machine;
  }

  public Machine machine() {
    return machine;
  }

  public Classes classes() {
    return classes;
  }

  public Mutator attach() {
    return attach(false);
  }

  private Mutator attach(boolean finalizer) {
    return machine.safepoints().attach(mutators::create, finalizer);
  }
}
