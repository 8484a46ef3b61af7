package dev.tricolor.workload.internal.stage;

/** Hears of each request on the thread that served it, so it must be quick and allocate nothing. */
@FunctionalInterface
public interface RequestListener {

  void completed(int worker, long nanos);
}
