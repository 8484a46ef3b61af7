package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.barrier.Barriers;
import dev.tricolor.runtime.internal.barrier.Binder;
import dev.tricolor.runtime.internal.barrier.BufferedLog;
import dev.tricolor.runtime.internal.barrier.OwnedParts;
import dev.tricolor.runtime.internal.barrier.guard.Confinement;
import dev.tricolor.runtime.internal.memory.Arena;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The runtime of one heap, as its collector sees it. */
public final class Machine {
  private static final Setting<Integer> LOG_BUFFERS =
      Setting.integer("log-buffers", 1, 1 << 16, "buffers in the pool of each barrier's log");
  private static final Setting<Integer> LOG_ENTRIES =
      Setting.integer("log-buffer-entries", 1, 1 << 16, "entries in one buffer of a barrier's log");

  private final Blueprint blueprint;
  private final Settings settings;
  private final Arena arena;
  private final Threads threads;
  private final HeapOptions options;
  private final Types types;
  private final GlobalRoots globals;
  private final Events events;
  private final SoftReferencePolicy pressure;
  private final Safepoints roster;
  private final World world;
  private final BarrierContext collectorContext;
  private final List<BufferedLog> logs = new ArrayList<>();
  private final Collector collector;
  private @Nullable Barriers barriers;
  private @Nullable Stepping stepping;

  private record CollectorContext(int id) implements BarrierContext {}

  public Machine(Blueprint blueprint, Memory memory, Threads threads) {
    this.blueprint = blueprint;
    this.settings = new Settings(blueprint.settings());
    this.arena = new Arena(memory, HeapOptions.heapRange(settings));
    this.threads = threads;
    this.options = HeapOptions.read(settings, arena.heap().bytes(), blueprint.design());
    this.types = new Types(arena, threads, options.slotShift(), options.maxTypes());
    this.globals = new GlobalRoots(arena, threads, types.objects(), options.maxHandles());
    this.events = new Events(threads, blueprint.listeners());
    this.pressure = new SoftReferencePolicy(arena, options.minFreePercent());
    this.collectorContext = new CollectorContext(contexts() - 1);
    this.roster = new Safepoints(this);
    this.world = new World(this);
    this.collector = blueprint.design().create(this);
  }

  /** Call it once everything has been reserved. */
  public void start() {
    arena.initialize();
    long touchedBytes = options.preTouch() ? options.initialBytes() : 0;
    long touched = heap().start() + touchedBytes;
    arena.unpoison(heap().start(), touched);
    memory().fill(heap().start(), touchedBytes, (byte) 0);
    arena.poison(heap().start(), touched);
    types.start();
    collector.start();
  }

  /** Creates the chosen barriers from the collector's parts and those that every heap has. */
  public Barriers bindBarriers(Parts parts) {
    parts.offer(Memory.class, memory()).offer(Slots.class, objects());
    new OwnedParts(
            arena, settings, objects(), contexts(), name -> newLog(name, options.slotShift()))
        .offerTo(parts);
    Binder binder =
        new Binder(
            parts,
            blueprint.design().name(),
            new Confinement.Bounds(
                arena,
                types,
                List.of(globals.strong().range(), globals.weak().range()),
                contexts()),
            options.verify(),
            Binder.isCounting(settings));
    barriers = new Barriers(blueprint.barriers(), binder, objects());
    return barriers;
  }

  /** A log that is flushed whenever its threads are. */
  public BufferedLog newLog(String name, int addressShift) {
    BufferedLog.Sizing sizing =
        new BufferedLog.Sizing(
            contexts(),
            settings.get(LOG_BUFFERS, (int) scaled(4096, 4, 256)),
            settings.get(LOG_ENTRIES, (int) scaled(1024, 2, 1024)));
    BufferedLog log = BufferedLog.reserve(arena, threads, name, sizing, addressShift);
    logs.add(log);
    return log;
  }

  /** Hands over all that a stopped or departing thread has buffered. */
  public void flush(BarrierContext thread) {
    barriers().access().all().flush(thread);
    for (BufferedLog log : logs) {
      log.flush(thread);
    }
  }

  /** A default size: a power of two near a fraction of the heap, within bounds. */
  public long scaled(long divisor, long min, long max) {
    return HeapOptions.scaled(heap().bytes(), divisor, min, max);
  }

  /** The context in which the collector runs a barrier's hooks, in a pause. */
  public BarrierContext collectorContext() {
    return collectorContext;
  }

  /**
   * Every {@link BarrierContext#id} is below this: the mutators', the finalizer's and the
   * collector's.
   */
  public int contexts() {
    return options.maxThreads() + 2;
  }

  public Barriers barriers() {
    return Objects.requireNonNull(barriers, "the collector has not bound its barriers");
  }

  /** Every cycle calls it as it is built. The first is the one that is kept. */
  public void offerStepping(Stepping cycle) {
    stepping = stepping == null ? cycle : stepping;
  }

  /** The collector's concurrent cycle, if it has one. */
  public Optional<Stepping> stepping() {
    return Optional.ofNullable(stepping);
  }

  /** Where the object behind a non-null reference is. */
  public long addressOf(long reference) {
    return barriers().access().addresses().addressOf(reference);
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public Settings settings() {
    return settings;
  }

  public HeapOptions options() {
    return options;
  }

  public Arena arena() {
    return arena;
  }

  public Memory memory() {
    return arena.memory();
  }

  public Range heap() {
    return arena.heap();
  }

  public Threads threads() {
    return threads;
  }

  public Types types() {
    return types;
  }

  public ObjectModel objects() {
    return types.objects();
  }

  public GlobalRoots globals() {
    return globals;
  }

  public Events events() {
    return events;
  }

  public SoftReferencePolicy pressure() {
    return pressure;
  }

  public Safepoints roster() {
    return roster;
  }

  public World world() {
    return world;
  }

  public Collector collector() {
    return collector;
  }
}
