package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.CycleStepper;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * One concurrent step of the collector against a mutator that works through {@link Lanes}. A round
 * is one whole cycle under the barriers' own protocol, so it is an execution that a real program
 * could have: a sound barrier never loses an object in it.
 */
abstract class CycleRace extends HeapRace {
  protected final Lanes lanes;
  protected Lanes.Write write = Lanes.Write.STORE;

  private final List<CycleStepper> favourite;
  private final List<CycleStepper> others;
  private CycleStepper stepper;
  private boolean descending;

  /**
   * @param favourite most rounds race with a cycle's first step of this kind
   * @param others the rest race with any step of these kinds
   */
  CycleRace(Setup setup, Step.Kind favourite, Set<Step.Kind> others) {
    super(new Rig(setup));
    this.lanes = Rig.call(two, () -> new Lanes(rig, two));
    this.favourite = CycleStepper.first(rig.machine(), favourite);
    this.others =
        CycleStepper.all(rig.machine()).stream()
            .filter(each -> others.contains(each.kind()))
            .toList();
    this.stepper = this.others.get(0);
  }

  /** Before the first concurrent step, when every item is white. */
  protected void beforeMarking(int lane) {}

  /** Just before the race. */
  protected void beforeRace(int lane) {}

  /** Beside the collector's step. */
  protected abstract void inRace(int lane);

  @Override
  public void prepare(SplittableRandom random) {
    List<CycleStepper> steps = favourite.isEmpty() || random.nextInt(4) == 0 ? others : favourite;
    stepper = steps.get(random.nextInt(steps.size()));
    write = Lanes.Write.pick(random);
    // Against the collector's direction the two must cross; with it, one may shadow the other.
    descending = random.nextBoolean();
    stepper.begin(one);
    Rig.run(two, lanes::open);
    inEachLane(this::beforeMarking);
    stepper.approach(one);
    inEachLane(this::beforeRace);
  }

  @Override
  public final void first() {
    stepper.pass(one);
  }

  @Override
  public final void second() {
    inEachLane(this::inRace);
  }

  @Override
  public final Sighting judge() {
    stepper.finish(one);
    return Rig.call(two, lanes::close);
  }

  private void inEachLane(IntConsumer action) {
    Rig.run(
        two,
        () -> {
          for (int i = 0; i < Lanes.COUNT; i++) {
            action.accept(descending ? Lanes.COUNT - 1 - i : i);
          }
        });
  }
}
