package dev.tricolor.gc;

import dev.tricolor.config.Settings;
import java.util.List;
import java.util.Set;

/** A {@link java.util.ServiceLoader} service: one collector that users can choose by name. */
public interface CollectorDesign {
  /** What follows {@code --collector}. */
  String name();

  /** One line for {@code tricolor list}. */
  String summary();

  /**
   * What kind of collector these settings select. The tools choose their tests by it, so a heap is
   * refused if it uses a part that implies a trait that is missing here.
   */
  Set<Trait> traits(Settings settings);

  /** The barriers that are used when the user names none. */
  default List<String> defaultBarriers(Settings settings) {
    return List.of();
  }

  /**
   * Builds the collector of one heap. It reads every setting and reserves every table, but touches
   * no memory, because a heap is first built with no memory behind it, to measure it.
   */
  Collector create(Context context);
}
