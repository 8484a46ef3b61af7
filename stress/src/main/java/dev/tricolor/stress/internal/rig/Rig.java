package dev.tricolor.stress.internal.rig;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A real heap on native memory, for a tool that decides which mutator runs when. Between its turns
 * a mutator waits in a safe region, so any other may pause the world.
 */
public final class Rig implements AutoCloseable {
  private static final String PAUSE_WORKERS = "gc-threads";
  private static final String CONCURRENT_WORKERS = "concurrent-threads";

  /** The settings that a rig decides. */
  public static final List<String> THREADS = List.of(PAUSE_WORKERS, CONCURRENT_WORKERS);

  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory;
  private final HeapRuntime runtime;

  public Rig(Setup setup) {
    this(setup, (memory, measured) -> memory, threads -> threads);
  }

  /** The functions make the heap's two seams from the native ones, and from the measured heap. */
  public Rig(
      Setup setup,
      BiFunction<Memory, Machine, Memory> memorySeam,
      UnaryOperator<HeapThreads> threadsSeam) {
    Machine measured = DryRun.measure(setup);
    long capacity = measured.arena().size();
    memory = NativeMemory.allocate(capacity);
    try {
      Memory plain =
          measured.options().verify()
              ? CheckedMemory.over(memory, measured.heap(), capacity)
              : memory;
      runtime =
          new HeapRuntime(setup, memorySeam.apply(plain, measured), threadsSeam.apply(threads));
      runtime.machine().start();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /**
   * Completes a user's choice, and takes the collector's threads away.
   *
   * @param collector if empty, one that offers the parts that the barriers need
   * @param barriers if empty, the collector's own
   * @param defaults for settings that every heap has, where the user gives none
   */
  public static Setup choose(
      Catalog catalog,
      Optional<String> collector,
      List<NamedBarrier> barriers,
      Map<String, String> given,
      Map<String, String> defaults) {
    return candidates(catalog, collector, barriers, given, defaults).findFirst().orElseThrow();
  }

  /** As {@link #choose}, followed by the other collectors that would do if none is named. */
  public static Stream<Setup> candidates(
      Catalog catalog,
      Optional<String> collector,
      List<NamedBarrier> barriers,
      Map<String, String> given,
      Map<String, String> defaults) {
    for (String ours : THREADS) {
      if (given.containsKey(ours)) {
        throw new BadInputException(
            ours
                + " cannot be set here: this command runs the collector's steps on threads of its"
                + " own");
      }
    }
    return collector
        .map(name -> Stream.of(catalog.setup(name)))
        .orElseGet(() -> hostsOf(catalog, barriers))
        .map(
            host ->
                catalog.setup(
                    host.collector(), barriers, host.with(defaults).with(given).settings()))
        .map(Rig::withoutThreads);
  }

  /** The setup with no thread of the collector's own. */
  public static Setup withoutThreads(Setup setup) {
    return DryRun.withApplicable(setup, Map.of(PAUSE_WORKERS, "1", CONCURRENT_WORKERS, "0"));
  }

  /** With a second worker for pauses, if the collector can have one. */
  public static Setup withTwoWorkers(Setup setup) {
    return DryRun.withApplicable(setup, Map.of(PAUSE_WORKERS, "2"));
  }

  /** First those that use one of the barriers by default, then the plainest, or else a variant. */
  private static Stream<Setup> hostsOf(Catalog catalog, List<NamedBarrier> barriers) {
    List<String> names = barriers.stream().map(NamedBarrier::name).toList();
    List<Setup> hosts = new ArrayList<>(catalog.hostsOf(barriers));
    hosts.sort(
        Comparator.comparing(
            host ->
                Collections.disjoint(
                    host.design().defaultBarriers(new Settings(Map.of())), names)));
    List<BadInputException> refusals = new ArrayList<>();
    for (Setup host : hosts) {
      try {
        DryRun.measure(host);
        return Stream.concat(
            Stream.of(host), hosts.stream().skip(refusals.size() + 1L).filter(DryRun::accepts));
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
    }
    BadInputException first = refusals.get(0);
    return Stream.of(
        Setups.all()
            .filter(variant -> variant.barrierNames().containsAll(names))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "no collector accepts "
                            + String.join(",", names)
                            + ": "
                            + first.getMessage(),
                        first)));
  }

  public Machine machine() {
    return runtime.machine();
  }

  /** A new mutator, in a safe region. */
  public Mutator attach() {
    Mutator mutator = runtime.attach();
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
