import java.util.concurrent.CountDownLatch;

/** A thread outlives main and exits with status 7, which runs the shutdown hooks. */
public class Exits extends Steps {
  static final Runtime RUNTIME = Runtime.getRuntime();
  static final CountDownLatch firstHookDone = new CountDownLatch(1);

  static void daemon(Action body) {
    Thread t = new Thread(() -> thrown(body));
    t.setDaemon(true);
    t.start();
  }

  static void firstHook(int[] kept) {
    churn();
    System.gc();
    step("first hook", () -> all(Thread.currentThread().getName(), kept));
    step("adding during shutdown", () -> thrown(() -> RUNTIME.addShutdownHook(new Thread())));
    firstHookDone.countDown();
  }

  static void secondHook(Thread survivor) {
    step("second hook", () -> { firstHookDone.await(); return survivor.isAlive(); });
    Thread.currentThread().setUncaughtExceptionHandler((t, e) -> step("hook failed", () -> e));
    throw new IllegalStateException("hook");
  }

  static void survive(Thread main) {
    step("main ended", () -> { main.join(); return main.getState(); });
    step("still running", () -> { long h = 0; for (int i = 0; i < 20_000; i++) h += Integer.toString(i).hashCode(); return h; });
    try {
      synchronized (Exits.class) { System.exit(7); }
    } finally {
      System.out.println("wrong: exit unwound the stack");
    }
  }

  public static void main(String[] args) {
    Thread main = Thread.currentThread(), survivor = new Thread(() -> survive(main));
    int[] kept = {1, 2, 3};
    Thread first = new Thread(() -> firstHook(kept), "first");
    Thread removed = new Thread(() -> System.out.println("wrong: a removed hook ran"));
    step("add", () -> thrown(() -> {
      RUNTIME.addShutdownHook(first);
      RUNTIME.addShutdownHook(removed);
      RUNTIME.addShutdownHook(new Thread(() -> secondHook(survivor)));
    }));
    step("add twice", () -> thrown(() -> RUNTIME.addShutdownHook(first)));
    step("remove", () -> all(RUNTIME.removeShutdownHook(removed), RUNTIME.removeShutdownHook(removed)));
    daemon(() -> Thread.sleep(Long.MAX_VALUE));
    daemon(() -> { while (true) { churn(); Thread.sleep(1); } });
    survivor.start();
    step("main returns", () -> true);
  }
}
