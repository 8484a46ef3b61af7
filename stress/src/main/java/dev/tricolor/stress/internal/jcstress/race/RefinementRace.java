package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.object.Types;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Refining;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mutator stores young items on cards that are dirty, while refinement cleans and scans those
 * cards. A young collection must then keep every item.
 */
final class RefinementRace extends HeapRace {
  private static final int HOLDERS = 64;

  private final Refining collector;
  private final Type item;
  private final long holders;

  /** An old object in another region than any holder: storing it dirties a card. */
  private final long far;

  private @Nullable YoungItems items;
  private boolean descending;

  RefinementRace(Setup setup) {
    super(new Rig(setup));
    Types types = rig.machine().types();
    int humongous = (int) (rig.machine().heap().bytes() / 16);
    this.collector = (Refining) rig.machine().collector();
    this.item = types.record("Item", 0, Long.BYTES, null);
    this.holders = Rig.call(two, () -> new Row(rig, two, HOLDERS, Row.OWN_CARD).enter(two));
    this.far = Rig.call(two, () -> two.enter(1));
    Type bytes = types.primitiveArray("Far", 1);
    Rig.run(two, () -> two.set(far, 0, two.allocateArray(bytes, humongous)));
    Rig.run(one, () -> one.collect(Collect.FULL));
  }

  @Override
  public void prepare(SplittableRandom random) {
    descending = random.nextBoolean();
    // This cleans up after the last round, whose cards the next pause would scan in any case.
    collectYoung();
    Rig.run(two, this::makeItemsAndDirtyCards);
  }

  @Override
  public void first() {
    Rig.run(one, () -> collector.refine(((MutatorThread) one).participant()));
  }

  @Override
  public void second() {
    Rig.run(two, () -> Objects.requireNonNull(items).store(descending, two::poll));
  }

  @Override
  public Sighting judge() {
    collectYoung();
    return Rig.call(two, Objects.requireNonNull(items)::judge);
  }

  private void makeItemsAndDirtyCards() {
    items = new YoungItems(two, item, holders, IntStream.range(0, HOLDERS).toArray());
    for (int i = 0; i < HOLDERS; i++) {
      two.store(two.get(holders, i), Row.ITEM, two.get(far, 0));
    }
    rig.machine().flush((MutatorThread) two);
  }
}
