package dev.tricolor.collectors.internal.ranked.train;

import dev.tricolor.collectors.internal.generations.PlabSizer;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.RankPolicy;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.Ranks;
import dev.tricolor.collectors.internal.ranked.RegionRemsets;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Roots;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Each collection takes the young generation and the first car of the first train. An object of
 * that car moves to the last train that reaches it, and to the very last if a root does. So a dead
 * structure of any size gathers in one train, which is freed whole once nothing outside points in.
 */
final class Railway implements RankPolicy {
  private static final Setting<Integer> LENGTH =
      Setting.integer(
              "train-cars",
              1,
              1 << 20,
              "promotion starts a new train when the last has this many cars")
          .withSmallValues("1", "1", "2", "3");
  private static final Setting<Integer> POPULAR =
      Setting.integer(
              "popular-references",
              1,
              1 << 30,
              "an object with this many remembered references keeps its car, and is not copied")
          .withSmallValues("1", "1", "2", "3");
  private static final Setting<Boolean> GUARD =
      Setting.flag(
          "futile-guard", "after a futile collection, hold on to a reference into the first train");

  private static final int SURVIVOR = 0;
  private static final int PROMOTED = 1;
  private static final int MOVED = 2;

  private final Context context;
  private final RankedSpace space;
  private final RegionRemsets remsets;
  private final Tenuring tenuring;
  private final int usualLength;
  private final int popularReferences;
  private final boolean guards;
  private final RegionAllocator survivors;
  private final Referrers referrers;
  private final List<Train> trains = new ArrayList<>();

  /** Whether nothing outside the first train pointed into it when the last collection ended. */
  private boolean firstIsDead;

  /**
   * An extra root, so that mutators cannot keep their references ahead of the first car for ever.
   */
  private long held;

  // The collection in progress.
  private long car;
  private long popular;
  private Train destination;

  /** The bytes of the car's objects that have not gone back into the first train. */
  private long progress;

  /** Of the old objects that roots and survivors point to, one with the lowest rank. */
  private long lowest;

  Railway(Context context, RankedSpace space, RegionRemsets remsets, Tenuring tenuring) {
    this.context = context;
    this.space = space;
    this.remsets = remsets;
    this.tenuring = tenuring;
    this.usualLength = context.settings().get(LENGTH, 8);
    this.popularReferences = context.settings().get(POPULAR, 1024);
    this.guards = context.settings().get(GUARD, true);
    this.survivors =
        new RegionAllocator(context, space.regions(), "survivor", () -> space.take(Ranks.YOUNG));
    this.referrers = new Referrers(context.objects(), space);
    this.destination = new Train(space, 1);
    trains.add(destination);
  }

  @Override
  public long[] bufferBytes() {
    return new long[] {PlabSizer.UNBOUNDED, space.table().size() / 32 & -8L, 0};
  }

  @Override
  public void condemn(long heapBytes) {
    // Nothing new ever enters the first train, or it might never end.
    if (last().length() >= (trains.size() == 1 ? 1 : usualLength)) {
      trains.add(new Train(space, last().number() + 1));
    }
    destination = last();
    survivors.retire();
    space.condemnUpTo(Ranks.YOUNG);
    car = 0;
    lowest = 0;
    progress = 0;
    if (firstIsDead) {
      condemnFirstTrain();
    } else if (first().length() > 0) {
      car = first().uncoupleFirst();
      space.condemn(car);
      ObjectModel objects = context.objects();
      objects.forEachObject(
          car, space.table().top(car), object -> progress += objects.sizeOf(object));
    }
  }

  @Override
  public Consumer<Tracer> tracing(AddressSet incoming) {
    referrers.take(incoming, first().number());
    popular = car == 0 || space.isLarge(car) ? 0 : referrers.popularIn(car, popularReferences);
    return this::trace;
  }

  @Override
  public int destinationOf(long object, int age) {
    if (space.ranks().of(object) == Ranks.YOUNG) {
      return tenuring.promotes(age) ? PROMOTED : SURVIVOR;
    }
    return object == popular ? STAY : MOVED;
  }

  @Override
  public boolean allocate(int to, long min, long desired, Span into) {
    return switch (to) {
      case SURVIVOR -> survivors.allocate(min, desired, into);
      case PROMOTED -> last().allocate(min, desired, into);
      default -> receiverOf(min).allocate(min, desired, into);
    };
  }

  @Override
  public void keep(long object) {
    Train train =
        space.ranks().of(object) == Ranks.YOUNG
            ? last()
            : receiverOf(context.objects().sizeOf(object));
    train.coupleClosed(space.table().regionOf(object));
    if (object == popular) {
      count("popularObjectsKept", 1);
    }
  }

  @Override
  public void survivorPointsTo(long target) {
    if (lowest == 0 || space.ranks().of(target) < space.ranks().of(lowest)) {
      lowest = target;
    }
  }

  @Override
  public void evacuated() {
    boolean futile = car != 0 && progress == 0;
    count("carsCollected", car == 0 ? 0 : 1);
    count("futileCollections", futile ? 1 : 0);
    while (trains.size() > 1 && first().length() == 0) {
      trains.remove(0);
    }
    long entrance = referenceIntoFirstTrain();
    firstIsDead = entrance == 0 && first().length() > 0;
    if (!futile || !guards || firstIsDead) {
      held = 0;
    } else if (held == 0) {
      held = entrance;
      decide(
          "hold a reference into train " + first().number(), "its car was neither freed nor left");
    }
  }

  /** Sliding keeps the order of addresses, and so do the new trains. */
  @Override
  public void compacted(long lastRegion) {
    survivors.retire();
    trains.clear();
    trains.add(new Train(space, 1));
    space.regions().forEachRegion(this::couple);
    firstIsDead = false;
    held = 0;
  }

  private void couple(long region) {
    if (last().length() >= usualLength) {
      trains.add(new Train(space, last().number() + 1));
    }
    last().couple(region);
  }

  /**
   * Only a weak reference can have led a mutator back in, and the evacuation saves what it found.
   */
  private void condemnFirstTrain() {
    decide(
        "free train " + first().number() + " of " + first().length() + " cars",
        "nothing outside points into it");
    count("trainsFreed", 1);
    while (first().length() > 0) {
      space.condemn(first().uncoupleFirst());
    }
  }

  /** The roots have been traced, towards the last train. */
  private void trace(Tracer tracer) {
    held = held == 0 ? 0 : tracer.applyAsLong(held);
    tracer.drain(Slice.UNLIMITED);
    for (int index = 0; index < referrers.size(); index++) {
      long slot = referrers.slot(index);
      destination = trains.get((int) (Train.numberOf(space.ranks().of(slot)) - first().number()));
      tracer.traceFrom(slot);
    }
    destination = last();
  }

  private Train receiverOf(long bytes) {
    progress -= destination.number() == first().number() ? bytes : 0;
    return destination;
  }

  /**
   * Some object of the first train that a root, a young object or another train points to, or 0.
   */
  private long referenceIntoFirstTrain() {
    Roots roots = context.roots();
    roots.updateStrong(
        root -> {
          if (space.ranks().of(root) != Ranks.YOUNG) {
            survivorPointsTo(root);
          }
          return root;
        });
    return lowest != 0 && Train.numberOf(space.ranks().of(lowest)) == first().number()
        ? lowest
        : first().targetOfLaterTrain(remsets);
  }

  private Train first() {
    return trains.get(0);
  }

  private Train last() {
    return trains.get(trains.size() - 1);
  }

  private void count(String figure, int value) {
    context.world().collection().sum(figure, value);
  }

  private void decide(String what, String why) {
    context.world().collection().decide(what, why);
  }
}
