import java.io.*;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

/** Core reflection, annotations, proxies and serialization. */
public class Reflective extends Steps {
  @Retention(RetentionPolicy.RUNTIME) @Target({ElementType.TYPE_USE, ElementType.PARAMETER}) @interface Tag { String value(); }
  @Retention(RetentionPolicy.RUNTIME) @Inherited @interface Every {
    boolean z() default true; byte b() default -1; char c() default 'c'; short s() default 2; int i(); long l() default 1L << 40;
    float f() default 1.5f; double d() default -0.0; String t() default "t"; Class<?> k() default int[].class;
    Thread.State e() default Thread.State.NEW; Tag a() default @Tag("inner"); int[] many() default {1, 2};
  }
  @Every(i = 7, t = "given") static class Sample<T extends Comparable<T>> implements Serializable {
    private static final String CONSTANT = "constant";
    protected volatile long wide; transient int skipped = 5; byte small; Object link; List<@Tag("element") ? super T[]> generic;
    Sample() {}
    private Sample(int i) { wide = i; }
    static double widen(long l, float f, double d) { return l + f + d; }
    synchronized <E extends Exception> T fail(@Tag("parameter") String s, int... rest) throws E, IOException { throw new IOException(s); }
  }
  static class Sub extends Sample<String> {}
  record Pair<A>(@Tag("first") A first, long second) implements Serializable {}
  interface Service { int add(int a, long b); void fail(); default String greet() { return "hello" + add(1, 2); } }
  static List<String> sorted(Object[] members) { return Arrays.stream(members).map(Object::toString).sorted().toList(); }
  static Object roundTrip(Object o) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) { out.writeObject(o); }
    churn();
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  public static void main(String[] args) throws Exception {
    Class<?> c = Sample.class;
    Method widen = c.getDeclaredMethod("widen", long.class, float.class, double.class), fail = c.getDeclaredMethod("fail", String.class, int[].class);
    Field wide = c.getDeclaredField("wide"), generic = c.getDeclaredField("generic"), constant = c.getDeclaredField("CONSTANT");
    step("members", () -> all(sorted(c.getDeclaredFields()), sorted(c.getDeclaredMethods()), sorted(c.getDeclaredConstructors()), sorted(Sub.class.getMethods())));
    for (Class<?> k : List.of(void.class, int[][].class, Sub[].class, Every.class, Pair.class, Thread.State.class, new Object() {}.getClass())) {
      step("class", () -> all(k.toGenericString(), k.getSimpleName(), k.getCanonicalName(), k.getModifiers(), k.getSuperclass(), k.getInterfaces(), k.getDeclaringClass()));
    }
    step("widening", () -> widen.invoke(null, 'a', 2L, (byte) 3));
    step("wrong arguments", () -> all(thrown(() -> widen.invoke(null, 1)), thrown(() -> widen.invoke(null, 1.0, 1, 1)),
        thrown(() -> widen.invoke(null, null, 1, 1)), thrown(() -> fail.invoke("s", "", null)), thrown(() -> fail.invoke(null, "", null))));
    step("target throws", () -> { try { return fail.invoke(new Sub(), "why", new int[0]); } catch (InvocationTargetException e) { return e.getCause(); } });
    step("hot invoke", () -> { double d = 0; for (int i = 0; i < 3000; i++) d += (Double) widen.invoke(null, i, i, i); return d; });
    step("construct", () -> all(wide.get(c.getDeclaredConstructor(int.class).newInstance('x')), thrown(() -> InputStream.class.getConstructor().newInstance())));
    step("fields", () -> { Sub s = new Sub(); wide.setInt(s, -4); churn(); return all(wide.getDouble(s), constant.get(null), thrown(() -> wide.getInt(s)), thrown(() -> constant.set(null, ""))); });
    step("arrays", () -> {
      Object a = Array.newInstance(long.class, 2, 2);
      Array.setChar(Array.get(a, 1), 0, 'a');
      return all(a, thrown(() -> Array.set(a, 0, "s")), thrown(() -> Array.get(a, 2)), thrown(() -> Array.getLength("s")), thrown(() -> Array.getInt(new long[1], 0)));
    });
    step("generics", () -> all(fail.toGenericString(), generic.getGenericType(), Sub.class.getGenericSuperclass(), c.getTypeParameters()[0].getBounds()));
    step("annotations", () -> { Every e = Sub.class.getAnnotation(Every.class); return all(e.z(), e.b(), e.c(), e.s(), e.i(), e.l(), e.f(), e.d(), e.t(), e.k(), e.e(), e.a(), e.many()); });
    step("parameter and type annotations", () -> all(fail.getParameterAnnotations(), fail.getParameters(), generic.getAnnotatedType()));
    step("nest", () -> all(c.getNestHost(), c.isNestmateOf(Pair.class), sorted(Reflective.class.getNestMembers()), sorted(Reflective.class.getDeclaredClasses())));
    step("record", () -> { RecordComponent[] r = Pair.class.getRecordComponents(); return all(r, r[0].getGenericType(), r[0].getAnnotatedType(), r[1].getAccessor().invoke(new Pair<>("a", 3))); });
    class Local {}
    step("enclosing", () -> all(Local.class.getEnclosingMethod(), Local.class.getEnclosingClass(), Local.class.isLocalClass(), Local.class.getSimpleName()));
    step("proxy", () -> {
      Service s = (Service) Proxy.newProxyInstance(c.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> {
        if (m.isDefault()) return InvocationHandler.invokeDefault(p, m, a);
        if (a == null) throw new IOException();
        return (int) a[0] + (int) (long) a[1];
      });
      int h = 0;
      for (int i = 0; i < 3000; i++) h = s.add(h, i);
      return all(h, s.greet(), thrown(s::fail), Proxy.isProxyClass(s.getClass()));
    });
    Module base = String.class.getModule();
    step("modules", () -> all(base, c.getModule().isNamed(), int[].class.getModule(), base.isExported("jdk.internal.misc"), String.class.getPackage(), c.getPackageName()));
    step("access", () -> all(thrown(() -> String.class.getDeclaredField("value").get("")), thrown(() -> String.class.getDeclaredField("value").setAccessible(true)), attempt(() -> c.getMethod("none", int.class))));
    step("serial cycle", () -> { Sub s = new Sub(); s.link = s; s.small = -3; s.wide = 1L << 50; Sub t = (Sub) roundTrip(s); return all(t.link == t, t.small, t.wide, t.skipped); });
    step("serial values", () -> roundTrip(new Pair<>(new TreeMap<>(Map.of("a", List.of(1.5), "b", EnumSet.of(Thread.State.NEW))), 9)));
    step("serial version", () -> all(ObjectStreamClass.lookup(c).getSerialVersionUID(), attempt(() -> roundTrip(new Object()))));
  }
}
