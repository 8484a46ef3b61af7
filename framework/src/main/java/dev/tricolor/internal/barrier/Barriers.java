package dev.tricolor.internal.barrier;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.object.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A heap's barriers, created from the parts that its collector offers. */
public final class Barriers {
  private final List<Bound> bound = new ArrayList<>();
  private final Access access;

  private record Bound(String name, BarrierRecord record, Barrier barrier) {}

  public Barriers(List<NamedBarrier> chosen, Parts parts, Slots slots, String collector) {
    for (NamedBarrier named : chosen) {
      BarrierRecord record = BarrierRecord.of(named);
      bound.add(
          new Bound(named.name(), record, record.instantiate(named.name(), parts, collector)));
    }
    List<Barrier> all = ofType(Barrier.class);
    PlainAccess plain = new PlainAccess(slots);
    access =
        new Access(
            slots,
            Both.of(all),
            (BulkBarrier) Both.of(ofType(BulkBarrier.class)),
            Both.of(all.stream().filter(barrier -> !(barrier instanceof BulkBarrier)).toList()),
            onlyOne(LoadBarrier.class, "loads").orElse(plain),
            onlyOne(StoreBarrier.class, "stores").orElse(plain));
  }

  public Access access() {
    return access;
  }

  public List<String> names() {
    return bound.stream().map(Bound::name).toList();
  }

  public <T> List<T> ofType(Class<T> type) {
    return bound.stream().map(Bound::barrier).filter(type::isInstance).map(type::cast).toList();
  }

  /** The names of the barriers that have this type. */
  public List<String> namesOf(Class<?> type) {
    return bound.stream().filter(b -> type.isInstance(b.barrier())).map(Bound::name).toList();
  }

  /** Whether some barrier marks cards and leaves their scanning to the collector. */
  public boolean needCardScan() {
    return bound.stream()
        .anyMatch(
            b -> b.record().takes(CardTable.class) && !(b.barrier() instanceof RememberingBarrier));
  }

  /** The protocol of the first barrier that declares one. */
  public Protocol protocol() {
    return bound.stream()
        .flatMap(b -> b.barrier().protocol().stream())
        .findFirst()
        .orElse(Protocol.SNAPSHOT);
  }

  public List<Invariant> invariants() {
    return bound.stream().flatMap(b -> b.barrier().invariants().stream()).toList();
  }

  private <T> Optional<T> onlyOne(Class<T> type, String what) {
    List<Bound> takers = bound.stream().filter(b -> type.isInstance(b.barrier())).toList();
    if (takers.size() > 1) {
      throw new BadInputException(
          "barriers "
              + takers.get(0).name()
              + " and "
              + takers.get(1).name()
              + " both take over "
              + what
              + "; only one may");
    }
    return takers.stream().map(b -> type.cast(b.barrier())).findFirst();
  }
}
