package dev.tricolor.stress.internal.conformance;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** Small collectors from outside, most of them with one fault. Each is named after its class. */
public final class PlugIns {
  private PlugIns() {}

  public static final class Sound extends Design {
    public Sound() {
      super(sweeping(gc -> gc.marker.shadeRoots()));
    }
  }

  public static final class SoundMover extends Design {
    public SoundMover() {
      super(Shifting::new, Trait.LEAKS, Trait.MOVES);
    }
  }

  public static final class SkipsGlobalRoots extends Design {
    public SkipsGlobalRoots() {
      super(sweeping(gc -> gc.context.roots().updateThreads(gc.marker.leader())));
    }
  }

  /** The heap stays well formed, so the verifier has nothing to say. */
  public static final class ErasesAField extends Design {
    public ErasesAField() {
      super(
          sweeping(
              gc -> {
                gc.marker.traceRoots(tracer -> {});
                ObjectModel objects = gc.context.objects();
                for (long object : gc.marked) {
                  List<Long> slots = new ArrayList<>();
                  objects.forEachSlot(object, slots::add);
                  if (slots.size() == 3) {
                    objects.store(slots.get(0), 0);
                  }
                }
              }));
    }
  }

  /** Only in heaps too large for the random programs, which would notice first. */
  public static final class KeepsReferents extends Design {
    public KeepsReferents() {
      super(
          sweeping(
              gc -> {
                gc.marker.traceRoots(tracer -> {});
                ObjectModel objects = gc.context.objects();
                for (long object : gc.isRoomy() ? List.copyOf(gc.marked) : List.<Long>of()) {
                  objects.forEachSlot(object, slot -> gc.shade(objects.load(slot)));
                }
              }));
    }
  }

  public static final class KeepsFinalizableObjects extends Design {
    public KeepsFinalizableObjects() {
      super(
          sweeping(
              gc -> {
                gc.marker.shadeRoots();
                if (gc.isRoomy()) {
                  gc.context.roots().updateWeak(gc.marker.leader());
                }
              }));
    }
  }

  public static final class HidesThatItMoves extends Design {
    public HidesThatItMoves() {
      super(Shifting::new, Trait.LEAKS);
    }
  }

  public static final class HidesThatItLeaks extends Design {
    public HidesThatItLeaks() {
      super(
          sweeping(
              gc -> {
                gc.marker.shadeRoots();
                gc.context.roots().updateWeak(gc.marker.leader());
                gc.previous.stream().limit(4).forEach(gc::shade);
              }));
    }
  }

  public static final class ClaimsGenerations extends Design {
    public ClaimsGenerations() {
      super(sweeping(gc -> gc.marker.shadeRoots()), Trait.GENERATIONAL);
    }
  }

  public static final class ClaimsConcurrency extends Design {
    public ClaimsConcurrency() {
      super(sweeping(gc -> gc.marker.shadeRoots()), Trait.CONCURRENT);
    }
  }

  public static final class ThrowsInAPause extends Design {
    public ThrowsInAPause() {
      super(
          sweeping(
              gc -> {
                throw new IllegalStateException("boom");
              }));
    }
  }

  public static final class ThrowsWhenBuilt extends Design {
    public ThrowsWhenBuilt() {
      super(
          context -> {
            throw new IllegalStateException("boom");
          });
    }
  }

  public static final class Hangs extends Design {
    public Hangs() {
      super(
          sweeping(
              gc -> {
                while (!Thread.interrupted()) {
                  LockSupport.park();
                }
              }));
    }
  }

  abstract static class Design implements CollectorDesign {
    private final Function<Context, Collector> factory;
    private final Set<Trait> traits;

    Design(Function<Context, Collector> factory, Trait... traits) {
      this.factory = factory;
      this.traits = Set.of(traits);
    }

    @Override
    public String name() {
      return getClass().getSimpleName();
    }

    @Override
    public String summary() {
      return "for a test";
    }

    @Override
    public Set<Trait> traits(Settings settings) {
      return traits;
    }

    @Override
    public Collector create(Context context) {
      return factory.apply(context);
    }
  }

  private static Function<Context, Collector> sweeping(Consumer<Sweeping> shading) {
    return context -> new Sweeping(context, shading);
  }

  private record Noting(List<Long> objects) implements Scope {
    @Override
    public void marked(long object, long bytes) {
      objects.add(object);
    }
  }

  /** Mark-sweep, in which the caller decides what is shaded first. */
  private static final class Sweeping implements Collector {
    final Context context;
    final Marker marker;
    final List<Long> marked = new ArrayList<>();
    List<Long> previous = List.of();
    private final MarkSweepSpace space;
    private final Consumer<Sweeping> shading;

    Sweeping(Context context, Consumer<Sweeping> shading) {
      MarkBits marks = MarkBits.reserve(context);
      this.context = context;
      this.shading = shading;
      this.marker = new Marker(context, Gang.alone(context), marks, new Noting(marked));
      this.space = new MarkSweepSpace(context, marks, Fit.SEGREGATED, /* keepsMarks= */ false);
    }

    boolean isRoomy() {
      return context.heap().bytes() >= 64 << 10;
    }

    void shade(long reference) {
      if (reference != 0) {
        marker.shade(reference);
      }
    }

    @Override
    public void collectAll() {
      previous = List.copyOf(marked);
      marked.clear();
      marker.begin();
      shading.accept(this);
      marker.finish();
      space.beginSweep(marker.markedBytes());
      space.sweep(Slice.UNLIMITED);
    }

    @Override
    public boolean tryAllocate(Allocation request) {
      return space.allocate(request.bytes(), request.desiredBytes(), request.span())
          && request.grant(false);
    }

    @Override
    public void bufferRetired(long from, long to) {
      space.giveBack(from, to);
    }

    @Override
    public void forEachObject(LongConsumer visitor) {
      space.forEachObject(visitor);
    }

    @Override
    public long usedBytes() {
      return space.usedBytes();
    }
  }

  /** Moves every object, dead or alive, to the other half of the heap. */
  private record Shifting(Context context, BumpSpace space) implements Collector {
    Shifting(Context context) {
      this(context, new BumpSpace(context.arena(), "half"));
    }

    @Override
    public void start() {
      long start = context.heap().start();
      space.place(start, start, start + context.heap().bytes() / 2);
    }

    @Override
    public void collectAll() {
      long by = space.start() == context.heap().start() ? space.capacity() : -space.capacity();
      context.arena().unpoison(space.start() + by, space.top() + by);
      for (long word = space.start(); word < space.top(); word += 8) {
        context.memory().storeLong(word + by, context.memory().loadLong(word));
      }
      space.place(space.start() + by, space.top() + by, space.end() + by);
      LongUnaryOperator shift = reference -> reference == 0 ? 0 : reference + by;
      ObjectModel objects = context.objects();
      forEachObject(
          object ->
              objects.forEachSlot(
                  object, slot -> objects.store(slot, shift.applyAsLong(objects.load(slot)))));
      context.roots().updateStrong(shift);
      context.roots().updateWeak(shift);
    }

    @Override
    public boolean tryAllocate(Allocation request) {
      return space.allocate(request.bytes(), request.desiredBytes(), request.span())
          && request.grant(false);
    }

    @Override
    public void forEachObject(LongConsumer visitor) {
      context.objects().forEachObject(space.start(), space.top(), visitor);
    }

    @Override
    public long usedBytes() {
      return space.usedBytes();
    }
  }
}
