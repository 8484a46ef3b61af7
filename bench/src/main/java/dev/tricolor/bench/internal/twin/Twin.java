package dev.tricolor.bench.internal.twin;

/**
 * A workload as ordinary Java on the JVM's own heap. It allocates the same objects in the same
 * order, makes the same checks and gives the same checksum.
 */
interface Twin {
  /** Untimed, before every iteration. */
  void prepare(Crew crew);

  String iterate(Crew crew);
}
