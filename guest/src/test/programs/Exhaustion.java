import java.util.*;
import java.util.function.*;

/** Running out of stack and of heap, and going on afterwards. */
public class Exhaustion extends Steps {
  static final Object lock = new Object();
  static int entered, left;
  record Link(Link next, byte[] load) {}

  static int plain(int n) { return plain(n + 1) + 1; }
  static long wide(long a, double b, Object c) { return wide(a + 1, b * 2, c) + a + (long) b + c.hashCode(); }
  static synchronized int method(int n) { return method(n + 1) + 1; }
  static int block(int n) { synchronized (lock) { return block(n + 1) + 1; } }
  static void unwinding() { entered++; try { unwinding(); } finally { left++; } }
  static int lambda(int n) { IntUnaryOperator f = Exhaustion::lambda; return n < 0 ? 0 : f.applyAsInt(n + 1); }
  static boolean keeping(int n) {
    int[] mine = {n};
    boolean intact;
    try { intact = keeping(n + 1); } catch (StackOverflowError e) { intact = true; }
    return intact && mine[0] == n;
  }
  static int overflows(Runnable body) {
    int caught = 0;
    for (int i = 0; i < 3; i++) try { body.run(); } catch (StackOverflowError e) { caught++; churn(); }
    return caught;
  }
  static String onThread(Step step) throws InterruptedException {
    String[] result = new String[1];
    Thread thread = new Thread(null, () -> result[0] = attempt(step), "small", 256 << 10);
    thread.start();
    thread.join();
    return result[0];
  }
  static boolean fill(int size) {
    Link head = null;
    int count = 0;
    try { for (; ; count++) head = new Link(head, new byte[size]); }
    catch (OutOfMemoryError e) { for (; head != null; head = head.next) count--; return count == 0; }
  }

  public static void main(String[] args) {
    lambda(-1);
    step("plain", () -> overflows(() -> plain(0)));
    step("wide", () -> overflows(() -> wide(0, 1, "c")));
    step("synchronized method", () -> all(overflows(() -> method(0)), Thread.holdsLock(Exhaustion.class)));
    step("synchronized block", () -> all(overflows(() -> block(0)), Thread.holdsLock(lock)));
    step("monitors are free", () -> onThread(() -> { synchronized (lock) { synchronized (Exhaustion.class) { return true; } } }));
    step("finally", () -> all(overflows(Exhaustion::unwinding), entered == left));
    step("lambda", () -> overflows(() -> lambda(0)));
    step("locals survive", () -> keeping(0));
    step("other thread", () -> onThread(() -> plain(0)));
    step("trace", () -> { try { return plain(0); } catch (StackOverflowError e) { return all(e.getStackTrace().length, e.getStackTrace()[9]); } });
    step("fill with large", () -> fill(600_000));
    step("fill with small", () -> fill(4000));
    step("fill under a monitor", () -> all(thrown(() -> {
      synchronized (lock) { for (List<long[]> l = new ArrayList<>(); ; ) l.add(new long[100_000]); }
    }), Thread.holdsLock(lock)));
    step("larger than the heap", () -> new long[100_000_000]);
    step("larger than the limit", () -> new byte[Integer.MAX_VALUE]);
    step("size overflows an int", () -> new long[1 << 29]);
    step("references", () -> new Object[1 << 30]);
    step("dimensions", () -> thrown(() -> garbage = new long[1000][100_000]));
    step("afterwards", () -> { churn(); return new byte[4 << 20].length; });
  }
}
