package dev.tricolor.workload;

import dev.tricolor.config.Settings;

/** A benchmark program. Jars add them through {@link java.util.ServiceLoader}. */
public interface Workload {
  /** The name by which a command or a plan chooses it. */
  String name();

  /** What it does, in the one line that {@code tricolor list} shows. */
  String summary();

  /** Reads every parameter, which declares it, and does nothing slow. */
  Program configure(Settings parameters);
}
