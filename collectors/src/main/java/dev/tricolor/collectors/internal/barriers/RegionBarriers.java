package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.remembering.RegionCard;
import dev.tricolor.collectors.internal.barriers.remembering.SwappedCards;
import java.util.List;

/** The built-in barriers that remember pointers between regions. */
public final class RegionBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier(
            "region-card",
            "dirties and logs the card of a store across regions, for refinement (G1)",
            RegionCard.class),
        new NamedBarrier(
            "swapped-cards",
            "marks one of two card tables while refinement sweeps the other (JEP 522)",
            SwappedCards.class));
  }
}
