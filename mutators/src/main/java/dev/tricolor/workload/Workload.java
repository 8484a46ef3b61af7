package dev.tricolor.workload;

import dev.tricolor.config.Settings;

/** A benchmark program. Jars add them through {@link java.util.ServiceLoader}. */
public interface Workload {
  String name();

  String summary();

  /** Reads every parameter, which declares it, and does nothing slow. */
  Program configure(Settings parameters);
}
