package dev.tricolor.runtime.internal.world;

/** A marker or an evacuator that a collector has built, as it is registered for the tools. */
public record Tracing(boolean evacuates, int workers) {
  /** The figure that says how many workers of an evacuation copied something. */
  public static final String COPYING_WORKERS = "copyingWorkers";
}
