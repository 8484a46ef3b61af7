package dev.tricolor.collectors.internal.remembered;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import java.util.List;

/** The built-in barriers that remember pointers from old objects to young ones. */
public final class RememberingBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier("card", "dirties the written slot's card", Card.class),
        new NamedBarrier(
            "cond-card", "dirties the written slot's card unless it is dirty", CondCard.class));
  }
}
