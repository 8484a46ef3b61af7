package dev.tricolor.workload.internal.twin;

/**
 * A workload as ordinary Java on the JVM's own heap. It allocates the same objects in the same
 * order, makes the same checks and gives the same checksum.
 */
public interface Twin {
  /** Untimed, before every iteration. */
  void prepare(TwinStage stage);

  /** One timed iteration, which returns the checksum. */
  String iterate(TwinStage stage);
}
