package dev.tricolor.runtime.internal.world;

/** Why a collection happened, in HotSpot's words where it has them. */
public final class Causes {
  public static final String ALLOCATION_FAILURE = "Allocation Failure";
  public static final String REQUESTED = "System.gc()";
  public static final String STRESS = "Collect Every";
  public static final String PROMOTION_GUARANTEE = "Ergonomics";
  public static final String PROMOTION_FAILURE = "Promotion Failed";
  public static final String CONCURRENT_MODE_FAILURE = "Concurrent Mode Failure";

  private Causes() {}
}
