package dev.tricolor.runtime.internal.mutator;

import dev.tricolor.gc.Template;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Classes;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.verify.Verifier;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.lang.invoke.MethodHandles;

/**
 * A whole heap over a given memory and threads. {@code Heap} puts it on native ones; the explorer
 * on its own, and builds a new one for each execution.
 */
public final class HeapRuntime {
  private final Machine machine;
  private final Classes classes;
  private final Handles handles;
  private final Template<SlowMutator> mutators;

  /** Reserves everything and touches nothing, so this also measures the arena. */
  public HeapRuntime(Setup setup, Memory memory, HeapThreads threads) {
    machine = new Machine(setup, memory, threads);
    HeapOptions options = machine.options();
    Allocator allocator = new Allocator(machine);
    handles = new Handles(machine);
    Constants constants = new Constants(machine);
    Demographics demographics = new Demographics(machine);
    MutatorWiring wiring =
        new MutatorWiring(
            memory,
            machine.objects(),
            machine.barriers().access(),
            options.verify(),
            options.collectEvery() > 0 || demographics.isOn(),
            machine.safepoints().hasWatermarks(),
            allocator,
            handles,
            constants,
            demographics,
            new Monitors(machine),
            new Finalization(machine, () -> attach(true)));
    classes = new Loaders(machine);
    machine.checkSettings();
    mutators =
        new Template<>(
            machine, MethodHandles.lookup(), SlowMutator.class, FastMutator.class, wiring);
    if (options.verify()) {
      machine.world().inspectWith(new Verifier(machine));
    }
  }

  public Machine machine() {
    return machine;
  }

  public Classes classes() {
    return classes;
  }

  /** The root that holds the array of these statics. */
  public long rootOf(Statics statics) {
    return ((Handles.Block) statics).root();
  }

  /** The root that holds the array in which a strong handle lies. */
  public long rootOf(int handle) {
    return handles.rootOf(handle);
  }

  /** The element of that array. */
  public int elementOf(int handle) {
    return handles.indexOf(handle);
  }

  public Mutator attach() {
    return attach(false);
  }

  private Mutator attach(boolean finalizer) {
    return machine.safepoints().attach(mutators::create, finalizer);
  }
}
