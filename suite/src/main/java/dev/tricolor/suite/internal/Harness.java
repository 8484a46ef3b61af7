package dev.tricolor.suite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The only entry to the suite. It holds one {@link Application}, and its methods take and return
 * only primitives and strings, so that the caller needs no reference into the program's heap.
 */
public final class Harness {
  private static @Nullable Application application;

  private Harness() {}

  /** Sets a program up in place of the last one. Call it before the workers start. */
  public static void open(String className, boolean small, int threads, long seed)
      throws Exception {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    application = null;
    application =
        Class.forName(className)
            .asSubclass(Application.class)
            .getConstructor(Scale.class)
            .newInstance(new Scale(small, threads, seed));
  }

  /** Takes a user's own program in place of one of the suite. */
  public static void openMain(String className, String[] arguments, boolean checksOutput)
      throws Exception {
    application = new MainCalls(className, arguments, checksOutput);
  }

  public static void prepare() throws Exception {
    opened().prepare();
  }

  public static int requests() {
    return opened().requests();
  }

  public static long serve(int worker, int request) throws Exception {
    return opened().serve(worker, request);
  }

  public static long finish() throws Exception {
    return opened().finish();
  }

  /**
   * Prints each iteration's checksum on standard output, and its milliseconds on standard error.
   */
  public static void main(String[] args) throws Exception {
    if (args.length < 4 || args.length > 5 || !List.of("small", "default").contains(args[1])) {
      throw new IllegalArgumentException("usage: CLASS small|default THREADS ITERATIONS [SEED]");
    }
    int threads = Integer.parseInt(args[2]);
    int iterations = Integer.parseInt(args[3]);
    open(args[0], args[1].equals("small"), threads, args.length > 4 ? Long.parseLong(args[4]) : 1);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (int i = 0; i < iterations; i++) {
        prepare();
        long start = System.nanoTime();
        long checksum = iterate(pool, threads);
        long millis = (System.nanoTime() - start) / 1_000_000;
        System.out.println(checksum);
        System.err.println(millis);
      }
    } finally {
      pool.shutdown();
    }
  }

  /** Runs the timed part of an iteration, and returns its checksum. */
  static long iterate(ExecutorService pool, int threads) throws Exception {
    List<Callable<Long>> workers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int worker = i;
      workers.add(() -> serveShare(worker, threads));
    }
    long checksum = 0;
    for (Future<Long> share : pool.invokeAll(workers)) {
      checksum += share.get();
    }
    return checksum + finish();
  }

  private static long serveShare(int worker, int threads) throws Exception {
    long sum = 0;
    int requests = requests();
    for (int request = worker; request < requests; request += threads) {
      sum += serve(worker, request);
    }
    return sum;
  }

  private static Application opened() {
    return Objects.requireNonNull(application, "no program is open");
  }
}
