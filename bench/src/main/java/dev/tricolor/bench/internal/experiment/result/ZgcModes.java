package dev.tricolor.bench.internal.experiment.result;

/** Our two ZGCs are two modes of one collector in HotSpot, which has one name for both. */
public final class ZgcModes {
  private static final String PLAIN = "zgc";
  private static final String GENERATIONAL = "generational-zgc";

  /** From this release on, ZGC has no other mode. */
  private static final int GENERATIONAL_ONLY = 24;

  private ZgcModes() {}

  /** What HotSpot calls the collector that we call so. */
  public static String hotSpotName(String collector) {
    return collector.equals(GENERATIONAL) ? PLAIN : collector;
  }

  /** Whether HotSpot must be told to use two generations. */
  public static boolean needsFlag(CellSetup setup) {
    return asksForGenerations(setup) && setup.jdk() < GENERATIONAL_ONLY;
  }

  static boolean asksForGenerations(CellSetup setup) {
    return setup.collector().equals(GENERATIONAL);
  }

  /** Whether HotSpot uses two generations though the setup asks for one. */
  static boolean forcesGenerations(CellSetup setup) {
    return setup.collector().equals(PLAIN) && setup.jdk() >= GENERATIONAL_ONLY;
  }
}
