package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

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

  private void collectYoung() {
    Rig.run(one, () -> one.collect(Collect.YOUNG));
  }

  /** One mutator's half of the holders. */
  private final class Side {
    private final Mutator mutator;
    private final int parity;
    private final int[] handles = new int[HOLDERS];
    private long holders;
    private long items;
    private boolean descending;

    Side(Mutator mutator, int parity) {
      this.mutator = mutator;
      this.parity = parity;
    }

    void prepare(Row row, boolean descending) {
      this.descending = descending;
      holders = row.enter(mutator);
      items = mutator.enter(HOLDERS);
      for (int i = parity; i < HOLDERS; i += 2) {
        mutator.set(items, i, mutator.allocate(item));
        handles[i] = mutator.newWeakHandle(mutator.get(items, i));
      }
    }

    void store() {
      for (int pair = 0; pair < HOLDERS; pair += 2) {
        int i = (descending ? HOLDERS - 2 - pair : pair) + parity;
        mutator.store(mutator.get(holders, i), Row.ITEM, mutator.get(items, i));
      }
      mutator.leave(items);
    }

    Sighting judge() {
      for (int i = parity; i < HOLDERS; i += 2) {
        long holder = mutator.get(holders, i);
        Sighting seen = check(mutator, handles[i], () -> mutator.load(holder, Row.ITEM));
        if (seen.isFault()) {
          return seen;
        }
        mutator.releaseWeakHandle(handles[i]);
        mutator.store(holder, Row.ITEM, 0);
      }
      mutator.leave(holders);
      return KEPT;
    }
  }
}
