import java.io.*;
import java.lang.invoke.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.spi.FileSystemProvider;
import java.util.*;
import java.util.function.*;

/** Class loaders, hidden classes and failures to link. */
public class Loaders extends Steps {
  public static class Counter implements IntSupplier { static int count; public int getAsInt() { return ++count; } }
  public static class Target { public static int fieldA = 3; public static int methodA() { return 4; } }
  public static class Caller implements IntUnaryOperator {
    public int applyAsInt(int i) { return i == 0 ? 0 : i == 1 ? Target.fieldA : Target.methodA(); }
  }
  public static class Heir extends Target {}
  public static class Lazy implements IntSupplier { public int getAsInt() { return 1; } }
  public static class Intruder implements IntSupplier { public int getAsInt() { return all().length(); } }
  public static class Hidden implements Supplier<Object> {
    public Object get() { try { return MethodHandles.classData(MethodHandles.lookup(), "_", List.class); } catch (IllegalAccessException e) { return e; } }
  }
  static byte[] bytes(String name) {
    try (InputStream in = Loaders.class.getResourceAsStream("/" + name + ".class")) { return in.readAllBytes(); }
    catch (IOException e) { throw new UncheckedIOException(e); }
  }
  static byte[] replace(byte[] b, String from, String to) { return new String(b, StandardCharsets.ISO_8859_1).replace(from, to).getBytes(StandardCharsets.ISO_8859_1); }
  /** Defines the nested classes itself, after an edit that may return null to withhold one. */
  static class ChildFirst extends ClassLoader {
    final BiFunction<String, byte[], byte[]> edit;
    ChildFirst() { this((name, b) -> b); }
    ChildFirst(BiFunction<String, byte[], byte[]> edit) { super("child", Loaders.class.getClassLoader()); this.edit = edit; }
    Class<?> define(String name, byte[] b) { churn(); return defineClass(name, b, 0, b.length); }
    Object make(String name) throws Exception { return loadClass("Loaders$" + name).getConstructor().newInstance(); }
    @Override protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("Loaders$")) return super.loadClass(name, resolve);
      if (findLoadedClass(name) != null) return findLoadedClass(name);
      byte[] b = edit.apply(name, bytes(name));
      if (b == null) throw new ClassNotFoundException(name);
      return define(name, b);
    }
  }
  static String link(UnaryOperator<byte[]> edit) throws Exception {
    ChildFirst loader = new ChildFirst((name, b) -> name.endsWith("Target") ? edit.apply(b) : b);
    IntUnaryOperator f = (IntUnaryOperator) loader.make("Caller");
    for (int i = 0; i < 4000; i++) f.applyAsInt(0);
    return all(thrown(() -> f.applyAsInt(1)), thrown(() -> f.applyAsInt(2)), thrown(() -> f.applyAsInt(1)), thrown(() -> loader.make("Heir")));
  }
  static String damaged(UnaryOperator<byte[]> edit) { return thrown(() -> new ChildFirst().define(null, edit.apply(bytes("Loaders$Counter")))); }

  public static void main(String[] args) {
    step("one name twice", () -> {
      IntSupplier a = (IntSupplier) new ChildFirst().make("Counter"), b = (IntSupplier) new ChildFirst().make("Counter");
      for (int i = 0; i < 4000; i++) (i % 4 == 0 ? a : b).getAsInt();
      System.gc();
      return all(a.getAsInt(), b.getAsInt(), Counter.count, a.getClass() == b.getClass(), a instanceof Counter, thrown(() -> garbage = (Counter) a));
    });
    step("array classes", () -> { ChildFirst l = new ChildFirst(); return Class.forName("[[LLoaders$Counter;", false, l).getClassLoader() == l; });
    step("intact", () -> link(b -> b));
    step("missing class", () -> link(b -> null));
    step("missing field", () -> link(b -> replace(b, "fieldA", "fieldB")));
    step("missing method", () -> link(b -> replace(b, "methodA", "methodB")));
    step("missing implementation", () -> thrown(() -> ((IntSupplier) new ChildFirst((n, b) -> replace(b, "getAsInt", "getAsOne")).make("Lazy")).getAsInt()));
    step("other runtime package", () -> thrown(() -> ((IntSupplier) new ChildFirst().make("Intruder")).getAsInt()));
    step("defined twice", () -> { ChildFirst l = new ChildFirst(); l.make("Counter"); return thrown(() -> l.define(null, bytes("Loaders$Counter"))); });
    step("wrong name", () -> all(thrown(() -> new ChildFirst().define("Other", bytes("Loaders$Counter"))), thrown(() -> new ChildFirst().define("java.lang.Other", new byte[0]))));
    step("bad magic", () -> damaged(b -> { b[0] = 0; return b; }));
    step("future version", () -> damaged(b -> { b[7] = 120; return b; }));
    step("truncated", () -> damaged(b -> Arrays.copyOf(b, b.length / 2)));
    step("trailing bytes", () -> damaged(b -> Arrays.copyOf(b, b.length + 1)));
    step("not found", () -> all(attempt(() -> Class.forName("no.Such")), attempt(() -> Class.forName("java/lang/String")), attempt(() -> Class.forName("int"))));
    step("hidden", () -> {
      Class<?> c = MethodHandles.lookup().defineHiddenClassWithClassData(bytes("Loaders$Hidden"), List.of("data", 1), true, MethodHandles.Lookup.ClassOption.NESTMATE).lookupClass();
      churn();
      return all(c.isHidden(), c.getNestHost(), c.getCanonicalName(), ((Supplier<?>) c.getConstructor().newInstance()).get(), thrown(() -> Class.forName(c.getName())));
    });
    step("lookup defines", () -> MethodHandles.lookup().defineClass(replace(bytes("Loaders$Lazy"), "$Lazy", "$Made")) == Class.forName("Loaders$Made"));
    step("built-in loaders", () -> all(String.class.getClassLoader(), Class.forName("java.sql.Date").getClassLoader().getName(), Loaders.class.getClassLoader().getName(),
        Thread.currentThread().getContextClassLoader() == ClassLoader.getSystemClassLoader()));
    step("services", () -> ServiceLoader.load(FileSystemProvider.class).stream().map(p -> p.get().getScheme()).sorted().toList());
    step("resources", () -> all(Loaders.class.getResource("none"), Object.class.getResource("Object.class").getProtocol(), Object.class.getResourceAsStream("Object.class").readNBytes(4)));
    step("class values", () -> {
      int[] computed = {0};
      ClassValue<String> names = new ClassValue<>() { @Override protected String computeValue(Class<?> c) { return c.getSimpleName() + computed[0]++; } };
      names.get(int.class); names.get(Target.class); names.remove(Target.class);
      System.gc();
      return all(names.get(int.class), names.get(Target.class));
    });
  }
}
