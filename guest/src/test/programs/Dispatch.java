import java.io.Serializable;
import java.util.*;

/** Calls and type checks, with subclasses that arrive after their callers are hot. */
public class Dispatch extends Steps {
  interface Named { default String name() { return "named" + secret(); } private int secret() { return 1; } static int of() { return 4; } }
  interface Left extends Named { @Override default String name() { return "left>" + Named.super.name(); } }
  interface Right extends Named {}
  static class Diamond implements Right, Left {}
  static class Concrete { public String name() { return "class wins"; } }
  static class Mixed extends Concrete implements Left {}
  abstract static class Unfinished implements Right { abstract Object covariant(); }
  static class Finished extends Unfinished { @Override String covariant() { return super.name(); } }
  static class A { private String own() { return "A"; } String local() { return "a" + own(); } String field = "A"; }
  static class B extends A { String own() { return "B"; } String field = "B"; }
  static class C extends B { @Override String local() { return "c" + super.local() + own(); } }
  /** ArrayList has a package-private method of this name, which this one does not override. */
  static class Outsider extends ArrayList<String> { Object elementData(int i) { return "wrong"; } }

  interface Sized { int size(); }
  static class Shape implements Sized, Cloneable {
    int side = 3;
    @Override public int size() { return side; }
    Shape copy() throws Exception { return (Shape) clone(); }
  }
  static class Overriding extends Shape { @Override public int size() { return -7; } }
  static class Extended extends Shape {
    byte small = 1; String label = "label" + side; long wide = 1L << 40; int[] data = {5};
    @Override public String toString() { return all(small, label, wide, data); }
  }
  static class Counter { int next() { return 1; } }
  static class Doubler extends Counter { @Override int next() { return 2; } }
  static Counter counter = new Counter();
  static Object load(String name) throws Exception { return Class.forName("Dispatch$" + name).getDeclaredConstructor().newInstance(); }
  static int virtual(Shape s) { return s.size(); }
  static int through(Sized s) { return s.size(); }
  static int hot(Shape s) throws Exception { int h = 0; for (int i = 0; i < 4000; i++) h += virtual(s.copy()) + through(s); return h; }
  static void swap(int i) throws Exception { if (i == 60_000) counter = (Counter) load("Doubler"); }
  static String kinds(Object o) {
    return "" + (o instanceof Named ? 'N' : '-') + (o instanceof A ? 'A' : '-') + (o instanceof Object[] ? 'O' : '-')
        + (o instanceof Named[] ? 'n' : '-') + (o instanceof Cloneable ? 'C' : '-') + (o instanceof Serializable[] ? 'S' : '-')
        + (o instanceof int[] ? 'I' : '-') + (o instanceof A[][] ? 'a' : '-');
  }

  public static void main(String[] args) {
    step("defaults", () -> all(new Diamond().name(), ((Named) new Mixed()).name(), ((Unfinished) new Finished()).covariant(), Named.of()));
    step("private and super", () -> all(new B().local(), ((A) new C()).local(), ((A) new C()).own(), ((A) new C()).field, new C().field));
    step("package-private", () -> { Outsider o = new Outsider(); o.add("right"); return o.get(0); });
    step("one class", () -> hot(new Shape()));
    step("late fields", () -> { Shape s = (Shape) load("Extended"); int h = hot(s); s = s.copy(); churn(); System.gc(); return all(h, s); });
    step("late override", () -> hot((Shape) load("Overriding")));
    step("override in a running loop", () -> { int h = 0; for (int i = 0; i < 70_000; i++) { swap(i); h += counter.next(); } return h; });
    step("many receivers", () -> {
      Named[] named = {new Diamond(), new Mixed(), new Finished(), new Named() {}, new Left() {}};
      int h = 0;
      for (int i = 0; i < 5000; i++) h = h * 31 + named[i % 5].name().hashCode();
      return h;
    });
    Object[] values = {null, "s", new C(), new Diamond(), new int[0], new int[0][], new Left[0], new C[0][], new String[0]};
    for (int rounds : new int[] {1, 400}) step("instanceof x" + rounds, () -> {
      Set<String> seen = new LinkedHashSet<>();
      for (int i = 0; i < rounds; i++) for (Object v : values) seen.add(kinds(v));
      return seen;
    });
    for (Object v : values) step("cast", () -> all(attempt(() -> (Named) v != null), attempt(() -> (A[][]) v != null)));
    for (Object[] a : new Object[][] {new A[1], new Named[1], new Object[1][], new Cloneable[1], new int[1][]}) {
      step("store in " + a.getClass().getName(), () -> Arrays.stream(values).map(v -> attempt(() -> (a[0] = v) == a[0])).toList());
    }
    step("not cloneable", () -> new Dispatch().clone());
  }
}
