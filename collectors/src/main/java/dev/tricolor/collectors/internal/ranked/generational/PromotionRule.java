package dev.tricolor.collectors.internal.ranked.generational;

/** When a survivor moves on to the next generation. */
enum PromotionRule {
  /** At every collection. */
  EN_MASSE,
  /** Out of the youngest generation at a fixed age, which its header counts; later en masse. */
  AGE,
  /** After passing through each bucket of its generation. Its address tells its age. */
  BUCKETS,
  /** As by age, but sooner while the survivors are too many (Ungar and Jackson). */
  FEEDBACK
}
