package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.generations.PlabSizer;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.CopyFailures;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.Evacuator;

/** The work of a young or mixed pause: merge the heap roots, evacuate, free. */
final class EvacuationPause {
  /** A humongous object that more cards point to is taken to be alive. */
  private static final int EAGER_RECLAIM_CARDS = 32;

  private final Context context;
  private final World world;
  private final G1Heap heap;
  private final RegionSpace space;
  private final PausePolicy policy;
  private final int workers;
  private final CollectionSet condemned;
  private final HeapRoots roots;
  private final Tenuring tenuring;
  private final Destinations destinations;
  private final Evacuator evacuator;
  private final PlabSizer plabs;

  // Of the pause in progress.
  private long edenBytes;
  private long survivorBytes;
  private long youngCards;
  private int failedRegions;
  private int humongousFreed;

  EvacuationPause(Context context, G1Heap heap, PausePolicy policy, Gang gang) {
    Arena arena = context.arena();
    this.context = context;
    this.world = context.world();
    this.heap = heap;
    this.space = heap.space();
    this.policy = policy;
    this.workers = gang.inPauses();
    this.condemned = CollectionSet.reserve(arena, space);
    this.roots = new HeapRoots(context, heap, condemned);
    this.tenuring = new Tenuring(context, Header.MAX_AGE);
    this.destinations =
        new Destinations(
            context.memory(),
            space,
            condemned,
            heap.remembered(),
            heap.slots().crossings(),
            tenuring,
            new RegionAllocator(context, space, "survivor", this::takeSurvivor),
            new RegionAllocator(context, space, "old", () -> heap.take(RegionKinds.OLD, 0)),
            CopyFailures.of(context),
            arena.word("full destinations"),
            arena.reserve("retaining regions", space.regions()));
    this.evacuator = new Evacuator(context, gang, destinations, 2);
    this.plabs = PlabSizer.of(context);
  }

  /** Where objects are promoted to. */
  RegionAllocator old() {
    return destinations.old();
  }

  /**
   * Evacuates the young regions, and the old ones that the policy adds.
   *
   * @param start when the pause's work began
   */
  void run(long start) {
    world.phase("Merge Heap Roots", this::prepare);
    world.verify("before evacuation", roots);
    long evacuationStart = context.threads().now();
    world.phase("Evacuate Collection Set", this::evacuate);
    long evacuationNanos = context.threads().now() - evacuationStart;
    world.phase("Post Evacuate Collection Set", this::release);
    report();
    tenuring.learn(evacuator, policy.survivorRegions() * space.regionSize());
    policy.learn(
        new CostModel.Sample(
            edenBytes,
            survivorBytes,
            evacuator.bytesOfAge(1),
            evacuator.copiedBytes(Destinations.SURVIVOR) + evacuator.copiedBytes(Destinations.OLD),
            youngCards,
            roots.scannedCards(),
            Math.min(evacuationNanos, roots.scanNanos() / workers),
            evacuationNanos,
            context.threads().now() - start));
  }

  /** Before a full collection: empties the young remembered set and the barriers. */
  void forgetCards() {
    roots.mergeYoung();
  }

  private void prepare() {
    edenBytes = 0;
    survivorBytes = 0;
    space.forEachRegion(this::condemnIfDue);
    youngCards = roots.mergeYoung();
    int first = condemned.size();
    policy.addOldRegions(edenBytes, survivorBytes, youngCards, condemned);
    roots.mergeOld();
    for (int i = first; i < condemned.size(); i++) {
      long region = condemned.get(i);
      heap.tracking().set(region, Tracking.EVACUATING);
      heap.slots().close(region, space.table().top(region));
    }
  }

  private void condemnIfDue(long region) {
    byte kind = space.table().kindOf(region);
    if (kind == RegionKinds.EDEN || kind == RegionKinds.SURVIVOR) {
      long bytes = space.table().top(region) - region;
      edenBytes += kind == RegionKinds.EDEN ? bytes : 0;
      survivorBytes += kind == RegionKinds.SURVIVOR ? bytes : 0;
      heap.tracking().set(region, Tracking.EVACUATING);
      // From here on the count of survivor regions is that of the new ones.
      space.relabel(region, RegionKinds.EDEN);
      condemned.add(region);
    } else if (kind == RegionTable.HUMONGOUS
        && heap.tracking().stateOf(region) == Tracking.COMPLETE
        && heap.remembered().old().cardCount(region) <= EAGER_RECLAIM_CARDS) {
      condemned.add(region);
    }
  }

  private long takeSurvivor() {
    return space.count(RegionKinds.SURVIVOR) < policy.survivorRegions()
        ? heap.take(RegionKinds.SURVIVOR, 0)
        : 0;
  }

  private void evacuate() {
    // No buffer has room for a humongous object.
    long[] plabBytes = plabs.bytes(space.regionSize() / 2);
    destinations.begin();
    evacuator.evacuate(plabBytes, roots::scan);
  }

  private void release() {
    failedRegions = 0;
    humongousFreed = 0;
    condemned.forEach(this::release);
    condemned.clear();
    space.forEachRegion(region -> space.table().kindOf(region) == RegionKinds.OLD, heap::promoted);
  }

  private void release(long region) {
    boolean humongous = space.table().kindOf(region) == RegionTable.HUMONGOUS;
    if (!destinations.takeRetaining(region)) {
      humongousFreed += humongous ? 1 : 0;
      heap.free(region);
    } else if (humongous) {
      clearRetained(region);
    } else {
      failedRegions++;
      keep(region);
    }
  }

  /** A region whose evacuation failed becomes old, with fillers around the objects that stayed. */
  private void keep(long region) {
    ObjectModel objects = context.objects();
    CrossingMap crossings = heap.slots().crossings();
    long top = space.table().top(region);
    long[] gap = {region};
    objects.forEachObject(
        region,
        top,
        object -> {
          if (clearRetained(object)) {
            crossings.fill(gap[0], object);
            gap[0] = object + objects.sizeOf(object);
            crossings.record(object, gap[0]);
          }
        });
    crossings.fill(gap[0], top);
    heap.vacated(region);
    space.relabel(region, RegionKinds.OLD);
  }

  private boolean clearRetained(long object) {
    long header = context.memory().loadLong(object);
    context.memory().storeLong(object, header & ~Header.RETAINED);
    return (header & Header.RETAINED) != 0;
  }

  private void report() {
    Collection collection = world.collection();
    plabs.learn(evacuator, workers, collection);
    collection.sum("cardsScanned", (double) roots.scannedCards());
    collection.sum("humongousFreedEagerly", humongousFreed);
    collection.sum("evacuationFailedRegions", failedRegions);
    if (failedRegions > 0) {
      collection.decide("keep " + failedRegions + " regions as old", "To-space exhausted");
    }
  }
}
