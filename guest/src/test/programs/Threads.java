import java.util.*;
import java.util.concurrent.locks.LockSupport;

/** Monitors, waiting, interrupts and the life of a thread. */
public class Threads extends Steps {
  static int count;
  static volatile int[] mailbox;
  static volatile boolean stop;
  static synchronized void increment() { count++; }
  static Thread start(Action body) {
    Thread t = new Thread(() -> { try { body.run(); } catch (Throwable e) { System.out.println("unexpected " + e); } }, "worker");
    t.setDaemon(true);
    t.start();
    return t;
  }
  static Thread.State await(Thread t, Thread.State state) throws InterruptedException {
    for (int i = 0; i < 10_000 && t.getState() != state; i++) Thread.sleep(1);
    return t.getState();
  }
  static String interrupt(Thread.State state, Action blocking) throws InterruptedException {
    String[] result = new String[1];
    Thread t = start(() -> result[0] = thrown(blocking) + " " + Thread.interrupted());
    Thread.State seen = await(t, state);
    churn();
    t.interrupt();
    t.join();
    return seen + " " + result[0];
  }
  static void parked() { while (!Thread.currentThread().isInterrupted()) LockSupport.park("blocker"); }

  public static void main(String[] args) {
    Object lock = new Object();
    Thread main = Thread.currentThread();
    step("main", () -> all(main.getName(), main.getPriority(), main.isDaemon(), main.getThreadGroup().getName(), main.getState()));
    step("contention", () -> {
      int[] total = {0};
      List<Thread> threads = new ArrayList<>();
      for (int t = 0; t < 3; t++) threads.add(start(() -> {
        for (int i = 0; i < 4000; i++) { increment(); synchronized (total) { int old = total[0]; garbage = new int[20]; total[0] = old + 1; } }
      }));
      for (Thread t : threads) t.join();
      return all(count, total);
    });
    step("wait and notify", () -> {
      Deque<String> slot = new ArrayDeque<>();
      start(() -> { for (int i = 0; i < 300; i++) synchronized (slot) { while (!slot.isEmpty()) slot.wait(); slot.add("m" + i); slot.notify(); } });
      int h = 0;
      for (int i = 0; i < 300; i++) synchronized (slot) {
        synchronized (slot) { while (slot.isEmpty()) slot.wait(); }
        h = h * 31 + slot.remove().hashCode();
        slot.notifyAll();
      }
      return h;
    });
    step("timed waits", () -> { synchronized (lock) { lock.wait(2); lock.wait(1, 5); main.join(2); return Thread.holdsLock(lock); } });
    step("bad timeouts", () -> all(attempt(() -> { Thread.sleep(-1); return 0; }), thrown(() -> { synchronized (lock) { lock.wait(-1); } })));
    step("interrupt sleep", () -> interrupt(Thread.State.TIMED_WAITING, () -> Thread.sleep(100_000)));
    step("interrupt wait", () -> interrupt(Thread.State.WAITING, () -> { synchronized (lock) { while (true) lock.wait(); } }));
    step("interrupt park", () -> interrupt(Thread.State.WAITING, Threads::parked));
    step("interrupt join", () -> interrupt(Thread.State.WAITING, main::join));
    step("interrupt first", () -> { main.interrupt(); return all(thrown(() -> Thread.sleep(0)), Thread.interrupted()); });
    step("permit first", () -> { LockSupport.unpark(main); LockSupport.park(); return true; });
    step("states", () -> {
      Thread t; Thread.State blocked;
      synchronized (lock) { t = start(() -> { synchronized (lock) { churn(); } }); blocked = await(t, Thread.State.BLOCKED); System.gc(); }
      t.join();
      return all(new Thread().getState(), blocked, t.getState(), t.isAlive(), thrown(t::start));
    });
    step("uncaught", () -> {
      List<String> seen = new ArrayList<>();
      Thread t = new Thread(() -> { synchronized (lock) { throw new Error("lost"); } }, "doomed");
      t.setUncaughtExceptionHandler((thread, e) -> seen.add(thread.getName() + " " + e + " " + Thread.holdsLock(lock)));
      t.start();
      t.join();
      return seen;
    });
    step("thread locals", () -> {
      ThreadLocal<String> own = ThreadLocal.withInitial(() -> "initial"), inherited = new InheritableThreadLocal<>();
      own.set("mine"); inherited.set("passed");
      String[] seen = new String[1];
      start(() -> { churn(); seen[0] = own.get() + " " + inherited.get(); }).join();
      return all(own.get(), seen);
    });
    step("not the owner", () -> all(thrown(lock::wait), thrown(lock::notifyAll), attempt(() -> { lock.notify(); return 0; })));
    step("volatile hand-off", () -> {
      start(() -> { for (int i = 0; i < 100; i++) { while (mailbox != null) Thread.yield(); mailbox = new int[] {i}; } });
      int sum = 0;
      for (int i = 0; i < 100; i++) { while (mailbox == null) Thread.yield(); sum += mailbox[0]; mailbox = null; }
      return sum;
    });
    step("collect beside a spinner", () -> { Thread t = start(() -> { while (!stop) {} }); Thread.sleep(10); System.gc(); stop = true; t.join(); return true; });
    step("trace of a daemon that never ends", () -> {
      Thread t = start(Threads::parked);
      await(t, Thread.State.WAITING);
      return all(LockSupport.getBlocker(t), Thread.getAllStackTraces().containsKey(t),
          Arrays.stream(t.getStackTrace()).filter(f -> !f.getClassName().contains("$$")).map(f -> f.getMethodName()).limit(3).toList());
    });
  }
}
