package dev.tricolor.suite.internal;

/**
 * A program of the suite: ordinary Java on an unmodified library. The same bytes run on our heap
 * and on HotSpot's. A public constructor that takes a {@link Scale} does the untimed set-up.
 *
 * <p>An iteration is {@link #prepare}, then every request once, then {@link #finish}. Request
 * {@code i} goes to worker {@code i % threads}, and each worker has a thread of its own. The
 * checksum is the sum of what the requests and {@code finish} return. It depends on the size and
 * the seed, and never on the number of threads, their schedule, the JDK or earlier iterations. A
 * wrong result throws.
 */
public interface Application {
  /** Untimed, before every iteration: drops or restores what the last one left. */
  default void prepare() throws Exception {}

  /** How many requests make an iteration. */
  int requests();

  /** Serves one request, checks its result, and returns a digest of it. */
  long serve(int worker, int request) throws Exception;

  /** Timed, once all requests are served: checks what they did together, and digests it. */
  default long finish() throws Exception {
    return 0;
  }
}
