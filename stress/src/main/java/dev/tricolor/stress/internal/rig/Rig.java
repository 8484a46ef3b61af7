package dev.tricolor.stress.internal.rig;

import dev.tricolor.event.GcListener;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A real heap on native memory, for a tool that decides which mutator runs when. Between its turns
 * a mutator waits in a safe region, so any other may pause the world.
 */
public final class Rig implements AutoCloseable {
  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory;
  private final HeapRuntime assembly;

  /**
   * What stands between the heap and the machine.
   *
   * @param memory makes the heap's memory from the native one and the measured heap
   */
  public record Seams(
      BiFunction<Memory, Machine, Memory> memory,
      UnaryOperator<HeapThreads> threads,
      List<GcListener> listeners) {
    public static final Seams NATIVE =
        new Seams((memory, measured) -> memory, threads -> threads, List.of());
  }

  public Rig(Subject subject, Seams seams, boolean specialize) {
    Machine measured = subject.measure();
    long capacity = measured.arena().size();
    memory = NativeMemory.allocate(capacity);
    try {
      Memory plain =
          measured.options().verify()
              ? CheckedMemory.over(memory, measured.heap(), capacity)
              : memory;
      assembly =
          new HeapRuntime(
              subject.blueprint(seams.listeners(), specialize),
              seams.memory().apply(plain, measured),
              seams.threads().apply(threads));
      assembly.machine().start();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  public Machine machine() {
    return assembly.machine();
  }

  /** A new mutator, in a safe region. */
  public Mutator attach() {
    Mutator mutator = assembly.attach();
    mutator.enterSafeRegion();
    return mutator;
  }

  /** Gives a mutator a turn, on the calling thread. */
  public static void run(Mutator mutator, Runnable turn) {
    mutator.leaveSafeRegion();
    try {
      turn.run();
    } finally {
      mutator.enterSafeRegion();
    }
  }

  /** The same for a turn with a result. */
  public static <T> T call(Mutator mutator, Supplier<T> turn) {
    mutator.leaveSafeRegion();
    try {
      return turn.get();
    } finally {
      mutator.enterSafeRegion();
    }
  }

  /** No turn may be in progress. The mutators are not detached, as the heap may be broken. */
  @Override
  public void close() {
    threads.shutDown();
    memory.free();
  }
}
