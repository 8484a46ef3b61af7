package dev.tricolor.collectors.internal.generations;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.trace.Evacuator;

/** The age at which survivors are promoted: the highest at which they would fit the target. */
public final class Tenuring {
  private static final Setting<Integer> MAX =
      Setting.integer(
              "max-tenuring-threshold",
              0,
              Header.MAX_AGE + 1,
              "the most young collections that an object survives before promotion; 16 is no limit")
          .withSmallValues("0", "0", "1", "1", "2", "15");
  private static final Setting<Integer> TARGET =
      Setting.integer(
              "target-survivor-percent",
              0,
              100,
              "how full a survivor space should be after a young collection")
          .withSmallValues("0", "1", "50", "100");

  private static final Setting<Boolean> LASTING =
      Setting.flag(
          "promote-lasting",
          "promote a large cohort once it has stopped dying, even if it fits the survivor space");

  private final long[] lastBytesByAge = new long[Header.MAX_AGE + 1];
  private final boolean promotesLasting;
  private final Context context;
  private final int max;
  private final int targetPercent;
  private int threshold;

  /** What {@link Ergonomics} allows of the maximum. */
  private int ceiling;

  public Tenuring(Context context, int usualMax) {
    this.context = context;
    this.promotesLasting = context.settings().get(LASTING, true);
    this.max = context.settings().get(MAX, usualMax);
    this.targetPercent = context.settings().get(TARGET, 50);
    this.threshold = max;
    this.ceiling = max;
  }

  public boolean promotes(int age) {
    return age >= threshold;
  }

  /** Has survivors promoted one collection sooner or later, if the bounds allow. */
  void moveCeiling(int step, String why) {
    int moved = Math.min(max, Math.max(1, ceiling + step));
    if (moved != ceiling) {
      threshold = threshold == ceiling ? moved : Math.min(threshold, moved);
      ceiling = moved;
      context.world().collection().decide("tenuring threshold at most " + moved, why);
    }
  }

  /** From the ages of what an evacuation copied to its destination 0. */
  public void learn(Evacuator evacuator, long survivorBytes) {
    long target = survivorBytes * targetPercent / 100;
    int age = 0;
    long total = 0;
    while (age < ceiling && total <= target) {
      age++;
      total += age > Header.MAX_AGE ? 0 : evacuator.bytesOfAge(age);
    }
    String why = "younger survivors fit in " + (target >> 10) + "K";
    int lasting = firstLastingAge(evacuator, survivorBytes);
    if (lasting < age && promotesLasting) {
      age = lasting;
      why = "the survivors of that age have stopped dying";
    }
    if (age != threshold) {
      threshold = age;
      context.world().collection().decide("tenuring threshold " + age, why);
    }
  }

  /**
   * The lowest age whose survivors take a tenth of the space, and of which nine tenths survived
   * again.
   */
  private int firstLastingAge(Evacuator evacuator, long survivorBytes) {
    int lasting = Integer.MAX_VALUE;
    for (int age = Header.MAX_AGE; age > 0; age--) {
      long bytes = evacuator.bytesOfAge(age);
      if (age > 1 && bytes > survivorBytes / 10 && 10 * bytes >= 9 * lastBytesByAge[age - 1]) {
        lasting = age;
      }
      lastBytesByAge[age] = bytes;
    }
    return lasting;
  }
}
