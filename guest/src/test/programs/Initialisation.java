import java.util.*;
import java.util.concurrent.*;

/** When classes are initialised, in what order, and what a failure leaves behind. */
public class Initialisation extends Steps {
  static final List<String> log = Collections.synchronizedList(new ArrayList<>());
  static final CountDownLatch begun = new CountDownLatch(1), release = new CountDownLatch(1);
  static int note(String s) { churn(); log.add(s); return s.length(); }
  static String drain(Object... values) { String s = all(values) + log; log.clear(); return s; }

  interface Plain { int P = note("Plain"); }
  interface Defaults { int D = note("Defaults"); default void m() {} }
  interface Middle extends Defaults { int M = note("Middle"); }
  static class Base { static int b = note("Base"); int f = note("Base field"); Base() { note("sees " + peek()); } int peek() { return -1; } }
  static class Derived extends Base implements Plain, Middle {
    static { note("Derived"); }
    int g = note("Derived field");
    @Override int peek() { return g; }
  }
  static class Parent { static int p = note("Parent"); }
  static class Child extends Parent { static final String CONSTANT = "c"; static { note("Child"); } }
  static class Ping { static int a = 1; static int b = Pong.c + 10; }
  static class Pong { static int c = Ping.a + Ping.b + 100; }
  static class Top { static Object made = new Bottom(); static int seen = Bottom.value; }
  static class Bottom extends Top { static int value = note("Bottom"); }
  static class Broken { static int x = 1 / "".length(); static void call() {} }
  static class BrokenChild extends Broken { static int y = note("never"); }
  static class Fatal { static int x; static { if (x == 0) throw new AssertionError("fatal"); } }
  static class Late { static int[] value = {note("Late")}; }
  static class Argument { static { note("Argument"); } Argument(int i) {} }
  static class HotThenBroken {
    static int sum;
    static int add(int i) { return sum += i; }
    static { for (int i = 0; i < 20_000; i++) outside(i); if (sum != 0) throw new IllegalStateException("" + sum); }
  }
  static int outside(int i) { return HotThenBroken.add(i); }
  static class Slow {
    static String value;
    static {
      begun.countDown();
      try { release.await(); } catch (InterruptedException e) { throw new Error(e); }
      value = "ready" + note("Slow");
    }
  }

  public static void main(String[] args) {
    step("order", () -> drain(new Derived().g));
    step("interface field", () -> drain(Derived.M, Derived.P));
    step("passive uses", () -> drain(Child.CONSTANT, new Child[1], Child.class, (Object) "" instanceof Child));
    step("inherited static", () -> drain(Child.p));
    step("load only", () -> drain(Class.forName("Initialisation$Child", false, Child.class.getClassLoader())));
    step("forName", () -> drain(Class.forName("Initialisation$Child")));
    step("cycle", () -> all(Ping.b, Pong.c));
    step("cycle through a subclass", () -> drain(Bottom.value, Top.seen));
    step("new before arguments", () -> drain(new Argument(note("operand")) != null));
    step("failure", () -> { try { return Broken.x; } catch (ExceptionInInitializerError e) { return e.getCause(); } });
    step("failed field", () -> Broken.x);
    step("failed uses", () -> all(thrown(() -> Broken.call()), thrown(() -> new Broken()), thrown(() -> Class.forName("Initialisation$Broken"))));
    step("failed parent", () -> drain(attempt(() -> BrokenChild.y), attempt(() -> BrokenChild.y)));
    step("error is not wrapped", () -> all(attempt(() -> Fatal.x), attempt(() -> Fatal.x)));
    step("hot, then failed", () -> all(attempt(() -> outside(1)), attempt(() -> outside(1))));
    step("late in a loop", () -> {
      int[] sum = {0};
      for (int i = 0; i < 50_000; i++) sum[0] += i == 49_000 ? Late.value[0] : 1;
      return drain(sum);
    });
    step("two threads wait", () -> {
      List<FutureTask<String>> tasks = new ArrayList<>();
      for (int i = 0; i < 3; i++) { tasks.add(new FutureTask<>(() -> Slow.value)); new Thread(tasks.get(i)).start(); begun.await(); }
      Thread.sleep(20);
      System.gc();
      boolean early = tasks.stream().anyMatch(Future::isDone);
      release.countDown();
      return drain(early, tasks.get(0).get(), tasks.get(1).get(), tasks.get(2).get());
    });
  }
}
