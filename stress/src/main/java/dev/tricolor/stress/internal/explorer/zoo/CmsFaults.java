package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/** {@link Grafts} that spoil the way in which cms finds modified cards. */
final class CmsFaults {
  private CmsFaults() {}

  /** A store between the scan and the cleaning is forgotten. */
  @Grafts.Onto("dev.tricolor.collectors.internal.generations.cms.CardPrecleaner")
  abstract static class ScanFirst {
    abstract Memory memory();

    abstract LongConsumer scanner();

    void preclean(long card) {
      scanner().accept(card);
      memory().storeByte(card, CardTable.PRECLEANED);
      memory().storeLoadFence();
    }
  }

  /** A young collection cleans cards that the marker still needs. */
  @Grafts.Onto("dev.tricolor.collectors.internal.generations.cms.ModUnion")
  abstract static class NoModUnion {
    abstract void originalKeep(long card);

    void keep(long card) {}
  }
}
