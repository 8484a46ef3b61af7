package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.FromSpace;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Trait;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.barrier.BoundBarriers;
import dev.tricolor.runtime.internal.barrier.BufferedLog;
import dev.tricolor.runtime.internal.barrier.DeclaredSettings;
import dev.tricolor.runtime.internal.barrier.OwnedParts;
import dev.tricolor.runtime.internal.barrier.watch.Confinement;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.object.ShapeTable;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.root.GlobalRoots;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.Participant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The runtime of one heap. A collector sees it only as a {@link Context}. */
public final class Machine implements Context {

  private final Setup setup;
  private final Settings settings;
  private final DeclaredSettings barrierSettings;
  private final ArenaLayout arena;
  private final HeapThreads threads;
  private final HeapOptions options;
  private final Types types;
  private final GlobalRoots globals;
  private final Events events;
  private final SoftReferencePolicy softReferences;
  private final Safepoints safepoints;
  private final Pauses world;
  private final BarrierContext collectorContext;
  private final List<BufferedLog> logs = new ArrayList<>();
  private final Collector collector;
  private @Nullable BoundBarriers barriers;
  private final Set<Trait> traits;
  private final RootSet roots;
  private final List<Runnable> starters = new ArrayList<>();
  private final List<Object> registered = new ArrayList<>();

  private record CollectorContext(int id) implements BarrierContext {}

  public Machine(Setup setup, Memory memory, HeapThreads threads) {
    this.setup = setup;
    this.settings = new Settings(setup.settings());
    this.barrierSettings = new DeclaredSettings(settings);
    this.arena = new ArenaLayout(memory, HeapOptions.heapRange(settings));
    this.threads = threads;
    this.traits = Set.copyOf(setup.design().traits(settings));
    this.options = HeapOptions.read(settings, arena.heap().bytes(), name(), traits);
    this.types = new Types(this, options.slotShift(), options.maxTypes());
    this.globals = new GlobalRoots(this, options.maxHandles());
    this.events = new Events(threads, setup.listeners());
    this.softReferences = new SoftReferencePolicy(arena, options.minFreePercent());
    this.collectorContext = new CollectorContext(threadIds() - 1);
    this.safepoints = new Safepoints(this);
    this.world = new Pauses(this);
    this.roots = new RootSet(safepoints, globals, new Claims(arena, "root claims"));
    this.collector = setup.design().create(this);
    if (barriers == null) {
      bindBarriers(new Parts());
    }
  }

  /** For the parts of the kit, which need more of the runtime than a collector does. */
  public static Machine of(Context context) {
    return (Machine) context;
  }

  /** Call it once everything has been reserved. */
  public void start() {
    arena.initialize();
    long touchedBytes = options.preTouch() ? options.initialBytes() : 0;
    long touched = heap().start() + touchedBytes;
    arena.unpoison(heap().start(), touched);
    memory().fill(heap().start(), touchedBytes, (byte) 0);
    arena.poison(heap().start(), touched);
    barriers().start();
    types.start();
    collector.start();
    starters.forEach(Runnable::run);
  }

  /** Adds a thread that pauses do not stop, which starts with the heap. */
  public void startLater(String name, Runnable body) {
    starters.add(() -> threads.start(name, body));
  }

  @Override
  public void addThread(String name, BooleanSupplier isDue, Consumer<GcThread> work) {
    Participant self = safepoints.addCollectorThread(name + " state");
    startLater(name, () -> serve(self, isDue, work));
  }

  private void serve(Participant self, BooleanSupplier isDue, Consumer<GcThread> work) {
    while (true) {
      threads.await(isDue);
      self.leaveSafeRegion();
      work.accept(self);
      self.enterSafeRegion();
    }
  }

  /** Refuses a collector that does this without declaring the trait that it implies. */
  public void require(Trait trait, String deed) {
    if (!traits.contains(trait)) {
      throw new BadInputException(
          "collector " + name() + " " + deed + ", so its design must declare the trait " + trait);
    }
  }

  @Override
  public BoundBarriers bindBarriers(Parts parts) {
    if (barriers != null) {
      throw new BadInputException("collector " + name() + " binds its barriers twice");
    }
    if (parts.has(Generations.class)) {
      require(Trait.GENERATIONAL, "offers generations");
    }
    if (parts.has(Relocation.class) || parts.has(FromSpace.class)) {
      require(Trait.MOVES_CONCURRENTLY, "lets barriers move objects");
    }
    parts.offer(Memory.class, memory()).offer(Slots.class, objects());
    registered.addAll(parts.ofType(Object.class));
    Arena own = ArenaLayout.forRole(arena, TableRole.BARRIERS_OWN);
    new OwnedParts(this, own, this::newLog).offerTo(parts);
    List<Range> rootSlots = List.of(globals.strong().range(), globals.weak().range());
    Confinement.Bounds bounds = new Confinement.Bounds(arena, types, rootSlots, threadIds());
    barriers = new BoundBarriers(this, setup.barriers(), parts, barrierSettings, bounds);
    return barriers;
  }

  @Override
  public BufferedLog newLog(String name) {
    return newLog(name, options.slotShift());
  }

  /** A log that is flushed whenever its threads are. */
  public BufferedLog newLog(String name, int addressShift) {
    BufferedLog log = BufferedLog.reserve(this, threads, name, addressShift);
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

  /** The context in which the collector runs a barrier's hooks, in a pause. */
  public BarrierContext collectorContext() {
    return collectorContext;
  }

  @Override
  public long initialBytes() {
    return options.initialBytes();
  }

  @Override
  public int threadIds() {
    return options.maxThreads() + 2;
  }

  @Override
  public BoundBarriers barriers() {
    return Objects.requireNonNull(barriers, "the collector has not bound its barriers");
  }

  /** Lets tools find a part, such as a cycle, that the collector has built. */
  public void register(Object part) {
    registered.add(part);
  }

  /** With the parts that the collector offers to barriers, in the order of building. */
  public <T> List<T> registered(Class<T> type) {
    return registered.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** What a table is for. A card table is one in which an offered part has its cards. */
  public TableRole roleOf(ArenaLayout.Extent extent) {
    boolean holdsCards =
        registered(CardTable.class).stream()
            .anyMatch(cards -> extent.range().contains(cards.cardFor(heap().start())));
    return holdsCards ? TableRole.CARDS : extent.role();
  }

  public boolean hasYoungCollections() {
    return traits.contains(Trait.GENERATIONAL) || traits.contains(Trait.YOUNG_COLLECTIONS);
  }

  public Set<Trait> traits() {
    return traits;
  }

  @Override
  public String name() {
    return setup.design().name();
  }

  @Override
  public boolean specializes() {
    return setup.specialize();
  }

  @Override
  public void limitCapacity(long bytes) {
    softReferences.limitCapacity(bytes);
  }

  @Override
  public RootSet roots() {
    return roots;
  }

  /** Where the object behind a non-null reference is. */
  public long addressOf(long reference) {
    return barriers().access().addresses().addressOf(reference);
  }

  /** In a pause: the object that a slot's contents stand for, or null. It changes nothing. */
  public long targetOf(long slot) {
    long coloured = objects().loadColoured(slot);
    return coloured == 0 ? 0 : collector.resolve(coloured);
  }

  public Setup setup() {
    return setup;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  /** Once every setting has been read: refuses one that nobody has, or that two parts claim. */
  public void checkSettings() {
    barrierSettings.refuseClashes();
    settings.refuseUnread("collector " + name());
  }

  public HeapOptions options() {
    return options;
  }

  @Override
  public ArenaLayout arena() {
    return arena;
  }

  @Override
  public HeapThreads threads() {
    return threads;
  }

  public Types types() {
    return types;
  }

  @Override
  public ShapeTable objects() {
    return types.objects();
  }

  public GlobalRoots globals() {
    return globals;
  }

  public Events events() {
    return events;
  }

  public SoftReferencePolicy softReferences() {
    return softReferences;
  }

  public Safepoints safepoints() {
    return safepoints;
  }

  @Override
  public Pauses world() {
    return world;
  }

  public Collector collector() {
    return collector;
  }
}
