import java.io.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Lambdas, method references, streams, records, sealed types and enums. */
public class Lambdas extends Steps {
  interface Marker {}
  interface Generic<T> { T apply(T t); }
  interface Specific { String apply(String s); }
  interface Both extends Generic<String>, Specific {}
  sealed interface Tree permits Leaf, Fork {}
  record Leaf(int value) implements Tree { Leaf { if (value < 0) throw new IllegalArgumentException("negative"); } }
  record Fork(Tree left, Tree right) implements Tree {}
  record Every(boolean z, byte b, char c, short s, int i, long l, float f, double d, String t) {}
  enum Operator implements IntBinaryOperator {
    ADD { public int applyAsInt(int a, int b) { return a + b; } },
    TIMES { public int applyAsInt(int a, int b) { return a * b; } }
  }
  static class Base { String who() { return "base"; } }
  static class Derived extends Base {
    @Override String who() { return "derived"; }
    private String own() { return "own"; }
    String each() { return Stream.<Supplier<String>>of(super::who, this::who, this::own, () -> who()).map(Supplier::get).toList().toString(); }
  }
  static long twice(long l) { return l * 2; }
  static Tree tree(int depth) { return depth == 0 ? new Leaf(1) : new Fork(tree(depth - 1), tree(depth - 1)); }
  static int sum(Tree t) { return t instanceof Fork f ? sum(f.left()) + sum(f.right()) : ((Leaf) t).value(); }
  static Supplier<Every> capture(int i) {
    boolean z = i % 2 == 0; byte b = (byte) i; char c = (char) ('a' + i % 26); short s = (short) -i;
    long l = (long) i << 33; float f = i / 2f; double d = i / 4.0; String t = "t" + i;
    return () -> new Every(z, b, c, s, i, l, f, d, t);
  }
  static Runnable constant() { return () -> {}; }

  @SuppressWarnings({"unchecked", "rawtypes"})
  public static void main(String[] args) {
    step("captures", () -> { Supplier<Every> s = capture(201); churn(); return all(s.get(), s.get().equals(s.get()), s.get().hashCode()); });
    step("hot captures", () -> IntStream.range(0, 4000).mapToObj(Lambdas::capture).toList().stream().mapToLong(s -> s.get().hashCode()).sum());
    step("identity", () -> all(constant() == constant(), constant().getClass().isSynthetic(), constant().getClass().isHidden()));
    step("receivers", () -> new Derived().each());
    step("unbound", () -> ((Function<Base, String>) Base::who).apply(new Derived()));
    step("interface", () -> ((ToIntFunction<List<?>>) List::size).applyAsInt(List.of(1, 2)));
    step("constructors", () -> all(((Function<Integer, Leaf>) Leaf::new).apply(3), ((IntFunction<long[]>) long[]::new).apply(2)));
    step("varargs", () -> ((BiFunction<String, String, List<String>>) Arrays::asList).apply("a", "b"));
    step("adapters", () -> all(((Function<Integer, Object>) Lambdas::twice).apply(4), ((IntToDoubleFunction) Lambdas::twice).applyAsDouble(5),
        ((ToLongFunction<Character>) Lambdas::twice).applyAsLong('a'), ((IntToLongFunction) Integer::valueOf).applyAsLong(6)));
    step("dropped result", () -> thrown(() -> ((LongConsumer) Lambdas::twice).accept(1)));
    step("null unboxed", () -> thrown(() -> ((Function<Long, Long>) Lambdas::twice).apply(null)));
    step("wrong argument", () -> thrown(() -> ((Function) (Function<String, Integer>) String::length).apply(1)));
    step("bridges", () -> { Both b = s -> s + "!"; return all(((Generic<String>) b).apply("g"), ((Specific) b).apply("s")); });
    step("marker", () -> { Object o = (Runnable & Marker) () -> {}; return all(o instanceof Marker, o instanceof Serializable); });
    step("serializable", () -> {
      long offset = twice(20);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var out = new ObjectOutputStream(bytes)) { out.writeObject((LongUnaryOperator & Serializable) x -> x + offset); }
      return ((LongUnaryOperator) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).applyAsLong(2);
    });
    step("composition", () -> { IntUnaryOperator f = x -> x; for (int i = 0; i < 100; i++) { int k = i; f = f.andThen(x -> x * 3 + k); } return f.applyAsInt(1); });
    step("grouping", () -> IntStream.range(0, 5000).boxed().collect(Collectors.groupingBy(i -> i % 7, TreeMap::new, Collectors.summingLong(i -> i))));
    step("pipeline", () -> Stream.iterate(1, i -> i * 3 % 101).limit(60).flatMap(i -> Stream.of("" + i, "x" + i % 5)).distinct()
        .sorted(Comparator.comparing(String::length).thenComparing(Comparator.reverseOrder())).collect(Collectors.joining(",")));
    step("records", () -> all(tree(2), sum(tree(12)), tree(8).equals(tree(8)), attempt(() -> new Leaf(-1))));
    step("sealed", () -> all(Tree.class.isSealed(), Tree.class.getPermittedSubclasses()));
    step("enums", () -> all(EnumSet.allOf(Operator.class), IntStream.of(2, 3, 4).reduce(1, Operator.valueOf("TIMES")), attempt(() -> Operator.valueOf("NO"))));
  }
}
