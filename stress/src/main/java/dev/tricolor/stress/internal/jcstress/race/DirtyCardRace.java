package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.SplittableRandom;

/**
 * Two mutators repeat stores whose cards are dirty. A conditional mark writes none of them, so
 * their cache line stays shared. Writing them is sound, and so is noted but is no fault.
 */
final class DirtyCardRace extends HeapRace {
  private static final int HOLDERS = 16;
  private static final Sighting UNTOUCHED = Sighting.ok("no dirty card was written");
  private static final Sighting REWRITTEN =
      Sighting.note("dirty cards were written again: the mark is not conditional");
  private static final Sighting UNMARKED = Sighting.note("the barrier marked no card at all");

  private final CardWatch watch;
  private final Runnable storesOfOne;
  private final Runnable storesOfTwo;
  private final boolean marks;

  DirtyCardRace(Setup setup) {
    super(new Rig(setup, CardWatch::new, threads -> threads));
    this.watch = (CardWatch) rig.machine().memory();
    Row row = Rig.call(one, () -> new Row(rig, one, HOLDERS, Row.OWN_CARD));
    Rig.run(one, () -> one.collect(Collect.FULL));
    Type item = rig.machine().types().record("Item", 0, Long.BYTES, null);
    this.storesOfOne = Rig.call(one, () -> stores(one, row, Row.ITEM, item));
    this.storesOfTwo = Rig.call(two, () -> stores(two, row, Row.SPARE, item));
    watch.takeWrites();
    first();
    second();
    this.marks = watch.takeWrites() > 0;
  }

  @Override
  public void prepare(SplittableRandom random) {}

  @Override
  public void first() {
    Rig.run(one, storesOfOne);
  }

  @Override
  public void second() {
    Rig.run(two, storesOfTwo);
  }

  @Override
  public Sighting judge() {
    return watch.takeWrites() > 0 ? REWRITTEN : marks ? UNTOUCHED : UNMARKED;
  }

  /** Stores one young object in a field of every holder. */
  private static Runnable stores(Mutator mutator, Row row, int field, Type item) {
    long holders = row.enter(mutator);
    long young = mutator.enter(1);
    mutator.set(young, 0, mutator.allocate(item));
    return () -> {
      for (int i = 0; i < HOLDERS; i++) {
        mutator.store(mutator.get(holders, i), field, mutator.get(young, 0));
      }
    };
  }
}
