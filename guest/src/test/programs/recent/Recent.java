import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

/** Language and library features of Java 25. */
public class Recent {
  sealed interface Term {}
  record Value(int n) implements Term {}
  record Sum(Term left, Term right) implements Term {}
  enum Constant implements Term { ZERO, ONE }
  static final ScopedValue<String> USER = ScopedValue.newInstance();
  static class Base { final String seen = toString(); }
  static class Early extends Base {
    final String name;
    Early(int i) { name = "early" + i; churn(); super(); }
    @Override public String toString() { return name; }
  }
  record Faulty(int n) { public int n() { throw new IllegalStateException("accessor"); } }

  int evaluate(Term t) {
    return switch (t) {
      case Constant.ZERO -> 0;
      case Constant.ONE -> 1;
      case Value(int n) when n < 0 -> -n;
      case Value(int n) -> n;
      case Sum(Value(int a), Value(int b)) -> a + b;
      case Sum(var a, var b) -> evaluate(a) + evaluate(b);
    };
  }
  String describe(Object o) {
    return switch (o) { case null -> "null"; case String s when s.isEmpty() -> "empty"; case CharSequence _ -> "text"; case int[] a -> "ints" + a.length; default -> "other"; };
  }

  void main() {
    step("patterns", () -> Stream.of(null, "", "s", new int[2], 1.5).map(this::describe).toList());
    step("hot patterns", () -> IntStream.range(0, 4000).map(i -> evaluate(new Sum(new Sum(new Value(i), Constant.values()[i & 1]), new Value(-i)))).sum());
    step("failed match", () -> (Object) new Faulty(1) instanceof Faulty(int n) ? n : 0);
    step("fields before super", () -> new Early(3).seen);
    step("virtual threads", () -> {
      try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
        var futures = IntStream.range(0, 100).mapToObj(i -> executor.submit(() -> {
          int[] kept = {i};
          Thread.sleep(Duration.ofMillis(1));
          churn();
          Thread.yield();
          return Thread.currentThread().isVirtual() ? kept[0] : -1;
        })).toList();
        int sum = 0;
        for (var f : futures) sum += f.get();
        return sum;
      }
    });
    step("virtual wait", () -> {
      var result = new CompletableFuture<String>();
      var started = new CountDownLatch(1);
      Thread t = Thread.ofVirtual().name("v").start(() -> result.complete(thrown(() -> { synchronized (this) { started.countDown(); while (true) wait(); } })));
      started.await();
      synchronized (this) { System.gc(); t.interrupt(); }
      return all(result.get(), t.getName(), t.isDaemon());
    });
    step("scoped values", () -> all(ScopedValue.where(USER, "outer").call(() -> {
      String inner = ScopedValue.where(USER, "inner").call(() -> { churn(); System.gc(); return USER.get(); });
      return inner + " " + USER.get();
    }), USER.isBound(), thrown(USER::get)));
    step("windows", () -> Stream.of(1, 2, 3, 4).gather(Gatherers.scan(() -> 0, Integer::sum)).gather(Gatherers.windowSliding(2)).toList());
    step("concurrent map", () -> Stream.of(1, 2, 3, 4).gather(Gatherers.mapConcurrent(2, i -> i * i)).toList().reversed());
  }

  interface Step { Object run() throws Throwable; }
  interface Action { void run() throws Throwable; }
  static volatile Object garbage;

  static void step(String name, Step step) { System.out.println(name + ": " + attempt(step)); }
  static String all(Object... values) { return java.util.Arrays.deepToString(values); }
  static void churn() { for (int i = 0; i < 400; i++) garbage = new long[i & 63]; }
  static String attempt(Step step) { try { return String.valueOf(step.run()); } catch (Throwable t) { return "threw " + t; } }
  static String thrown(Action action) { try { action.run(); return "nothing"; } catch (Throwable t) { return t.getClass().getName(); } }
}
