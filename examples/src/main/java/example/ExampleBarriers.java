package example;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import java.util.List;

/** Listed in META-INF/services, so that this jar's barrier can be chosen by name. */
public final class ExampleBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier("filtered-card", "dirties cards for young values", FilteredCard.class));
  }
}
