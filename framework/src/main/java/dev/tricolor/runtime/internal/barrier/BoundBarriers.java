package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.barrier.watch.Confinement;
import dev.tricolor.runtime.internal.barrier.watch.Counted;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A heap's barriers, created from the parts that its collector offers. */
public final class BoundBarriers implements Barriers {
  private static final Setting<Boolean> COUNTERS =
      Setting.flag(
              "barrier-counters",
              "count each barrier's fast paths, slow paths and remembered entries")
          .with(Setting.Hint.NEVER_VARIED);

  private final List<Bound> bound = new ArrayList<>();
  private final Access access;

  /** Starts the record of written pages, if some barrier takes that. */
  private @Nullable Runnable tracking;

  /**
   * A barrier of a heap, with its confinement if that verifies and its counters if those are on.
   */
  private record Bound(
      String name,
      BarrierRecord record,
      Barrier barrier,
      @Nullable Confinement confinement,
      @Nullable Counted counted) {

    /** What to call for the hooks of an interface that the barrier implements. */
    <T> T as(Class<T> type) {
      Barrier called = counted != null && type.isInstance(counted) ? counted : barrier;
      return type.cast(
          type == LoadBarrier.class && confinement != null
              ? confinement.checkLoads((LoadBarrier) called)
              : called);
    }

    /** A name in lower camel case, as figures have it. */
    static String figurePrefix(String name) {
      String joined =
          Pattern.compile("[^\\p{L}\\p{N}]+(.?)")
              .matcher(name)
              .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
      return Pattern.compile("^.")
          .matcher(joined)
          .replaceFirst(first -> first.group().toLowerCase(Locale.ROOT));
    }
  }

  /**
   * In a heap that neither verifies nor counts, a barrier gets the parts themselves and is called
   * directly.
   */
  public BoundBarriers(
      Context context,
      List<NamedBarrier> chosen,
      Parts parts,
      DeclaredSettings settings,
      Confinement.Bounds bounds) {
    boolean counts = context.settings().get(COUNTERS, false);
    for (NamedBarrier named : chosen) {
      String name = named.name();
      BarrierRecord record = BarrierRecord.of(named);
      List<Object> given = record.gather(name, settings, parts, context.name());
      if (MarkingBarrier.class.isAssignableFrom(named.type()) && !parts.has(Marking.class)) {
        throw new BadInputException(
            "barrier %s is a MarkingBarrier, but collector %s offers no Marking"
                .formatted(name, context.name()));
      }
      for (Object part : given) {
        if (part instanceof TrackedPages pages) {
          track(name, pages);
        }
      }
      Confinement confinement = context.world().verifies() ? new Confinement(name, bounds) : null;
      for (int i = 0; confinement != null && i < given.size(); i++) {
        given.set(i, confinement.admit(record.types().get(i), given.get(i)));
      }
      Function<List<Object>, Barrier> create = each -> record.instantiate(name, each);
      Counted counted = counts ? new Counted(context, named.type(), given, create) : null;
      bound.add(new Bound(name, record, create.apply(given), confinement, counted));
    }
    Slots slots = context.objects();
    List<Barrier> elementwise =
        bound.stream()
            .filter(b -> !(b.barrier() instanceof BulkBarrier))
            .map(b -> b.as(Barrier.class))
            .toList();
    PlainAccess plain = new PlainAccess(slots);
    access =
        new Access(
            slots,
            Both.of(ofType(Barrier.class)),
            (BulkBarrier) Both.of(ofType(BulkBarrier.class)),
            Both.of(elementwise),
            onlyOne(LoadBarrier.class, "loads").orElse(plain),
            onlyOne(StoreBarrier.class, "stores").orElse(plain),
            onlyOne(AddressBarrier.class, "addresses").orElse(plain));
  }

  /** Once the heap has memory behind it. */
  public void start() {
    if (tracking != null) {
      tracking.run();
    }
  }

  public Access access() {
    return access;
  }

  public List<String> names() {
    return bound.stream().map(Bound::name).toList();
  }

  @Override
  public <T> List<T> ofType(Class<T> type) {
    return implementing(type).map(b -> b.as(type)).toList();
  }

  @Override
  public List<String> namesOf(Class<?> type) {
    return implementing(type).map(Bound::name).toList();
  }

  /** The totals so far; none unless {@code barrier-counters} is on. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Bound each : bound) {
      if (each.counted() != null) {
        each.counted().addTo(counts, Bound.figurePrefix(each.name()));
      }
    }
    return counts;
  }

  /** Slow paths for each store between two {@link #counts}, by barrier, of those that can tell. */
  public static Map<String, Double> slowPathsPerStore(
      List<String> barriers, Map<String, Long> before, Map<String, Long> after, long stores) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (String barrier : barriers) {
      String figure = Bound.figurePrefix(barrier) + Counted.SLOW_PATHS;
      Long count = after.get(figure);
      if (count != null) {
        shares.put(barrier, (double) (count - before.getOrDefault(figure, 0L)) / stores);
      }
    }
    return shares;
  }

  @Override
  public boolean take(Class<?> part) {
    return bound.stream().anyMatch(b -> b.record().takes(part));
  }

  @Override
  public boolean needCardScan() {
    return bound.stream()
        .anyMatch(
            b -> b.record().takes(CardTable.class) && !(b.barrier() instanceof RememberingBarrier));
  }

  @Override
  public Protocol protocol() {
    return bound.stream()
        .flatMap(b -> b.barrier().protocol().stream())
        .findFirst()
        .orElse(Protocol.SNAPSHOT);
  }

  public List<Invariant> invariants() {
    return bound.stream().flatMap(b -> b.barrier().invariants().stream()).toList();
  }

  /** The kernel keeps one record, so each drain would hide pages from the other. */
  private void track(String barrier, TrackedPages pages) {
    if (tracking != null) {
      throw new BadInputException(
          "barrier " + barrier + " asks for a second WrittenPages; a heap has only one");
    }
    tracking = () -> pages.start(barrier);
  }

  private Stream<Bound> implementing(Class<?> type) {
    return bound.stream().filter(b -> type.isInstance(b.barrier()));
  }

  private <T> Optional<T> onlyOne(Class<T> type, String what) {
    List<Bound> takers = implementing(type).toList();
    if (takers.size() > 1) {
      throw new BadInputException(
          "barriers %s and %s both take over %s; only one may"
              .formatted(takers.get(0).name(), takers.get(1).name(), what));
    }
    return takers.stream().map(b -> b.as(type)).findFirst();
  }
}
