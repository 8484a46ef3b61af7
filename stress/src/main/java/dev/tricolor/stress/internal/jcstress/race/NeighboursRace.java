package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two mutators store young items in alternate old holders, and a young collection must then keep
 * them all. The holders come in several sizes, so that neighbours meet in one byte or word of
 * whatever a barrier keeps for each slot, object or card.
 */
final class NeighboursRace extends HeapRace {
  private static final int HOLDERS = 32;

  private final List<Row> rows;
  private final Type item;
  private final Side even;
  private final Side odd;

  NeighboursRace(Setup setup) {
    super(new Rig(setup));
    this.item = rig.machine().types().record("Item", 0, Long.BYTES, null);
    this.rows =
        Rig.call(
            one,
            () ->
                IntStream.of(24, 128, 512)
                    .mapToObj(bytes -> new Row(rig, one, HOLDERS, bytes))
                    .toList());
    this.even = new Side(one, 0);
    this.odd = new Side(two, 1);
    Rig.run(one, () -> one.collect(Collect.FULL));
  }

  @Override
  public void prepare(SplittableRandom random) {
    // This cleans up after the last round, whose marks would stand in for any that are lost.
    collectYoung();
    Row row = rows.get(random.nextInt(rows.size()));
    Rig.run(one, () -> even.prepare(row, false));
    Rig.run(two, () -> odd.prepare(row, random.nextBoolean()));
  }

  @Override
  public void first() {
    Rig.run(one, even::store);
  }

  @Override
  public void second() {
    Rig.run(two, odd::store);
  }

  @Override
  public Sighting judge() {
    collectYoung();
    Sighting seen = Rig.call(one, even::judge);
    return seen.isFault() ? seen : Rig.call(two, odd::judge);
  }

  /** One mutator's half of the holders. */
  private final class Side {
    private final Mutator mutator;
    private final int[] places;
    private long holders;
    private @Nullable YoungItems items;
    private boolean descending;

    Side(Mutator mutator, int parity) {
      this.mutator = mutator;
      this.places = IntStream.range(0, HOLDERS).filter(i -> i % 2 == parity).toArray();
    }

    void prepare(Row row, boolean descending) {
      this.descending = descending;
      holders = row.enter(mutator);
      items = new YoungItems(mutator, item, holders, places);
    }

    void store() {
      Objects.requireNonNull(items).store(descending, () -> {});
    }

    Sighting judge() {
      Sighting seen = Objects.requireNonNull(items).judge();
      mutator.leave(holders);
      return seen;
    }
  }
}
