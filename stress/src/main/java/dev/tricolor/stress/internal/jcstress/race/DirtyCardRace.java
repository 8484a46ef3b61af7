package dev.tricolor.stress.internal.jcstress.race;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** To write a dirty card again is sound, but takes its cache line from every other core. */
@JCStressTest
@JCStressMeta(RepeatedStores.class)
@Description("two mutators store on dirty cards, which a conditional mark never writes")
@State
public class DirtyCardRace {
  static final RepeatedStores STORES = new RepeatedStores(2);

  private final RepeatedStores.Count count = STORES.newCount();

  @Actor
  public void first() {
    count.store(0);
  }

  @Actor
  public void second() {
    count.store(1);
  }

  @Arbiter
  public void judge(LL_Result result) {
    count.sample.report(result);
  }
}
