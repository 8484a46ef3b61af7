import java.io.*;
import java.util.*;

/** Throwing, catching and stack traces. Hot implicit exceptions print no message, as HotSpot may omit it. */
public class Exceptions extends Steps {
  static final List<String> log = new ArrayList<>();
  record Resource(String name) implements AutoCloseable {
    @Override public void close() { churn(); throw new IllegalStateException(name); }
  }
  static class Quiet extends RuntimeException { Quiet() { super("quiet", null, false, false); } }
  static class Maker { final Throwable made; Maker() { made = new Error(); } }

  static List<String> frames(Throwable t) {
    return Arrays.stream(t.getStackTrace()).filter(f -> f.getClassName().matches("Exceptions.*|Steps")).map(Object::toString).toList();
  }
  static int descend(int depth, boolean fail) {
    if (depth > 0) return 1
        + descend(depth - 1, fail);
    if (fail) throw new IllegalArgumentException("bottom");
    return 0;
  }
  static int overriding() { try { throw new Error(); } finally { return 2; } }
  static int keeping() { int i = 1; try { return i; } finally { i = 5; log.add("finally " + i); } }
  static int implicit(int i, int[] a, Object o) {
    return switch (i % 6) { case 0 -> i / a[0]; case 1 -> a[i]; case 2 -> (Integer) o; case 3 -> new int[-i].length;
      case 4 -> ((int[]) null).length; default -> i; };
  }
  static String trace() { try { return "" + descend(3, true); } catch (RuntimeException e) { churn(); return "" + frames(e); } }
  static Class<?> caller() { return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass(); }
  static Object walk(int depth) {
    return depth > 0 ? walk(depth - 1) : StackWalker.getInstance().walk(s -> s.peek(f -> churn())
        .map(f -> f.getMethodName() + ":" + f.getLineNumber() + "@" + f.getByteCodeIndex()).toList());
  }

  public static void main(String[] args) {
    for (int i = 0; i < 4; i++) { int kind = i; step("implicit " + i, () -> implicit(kind, new int[1], "s")); }
    step("negative index", () -> (new long[2])[-1] = 1);
    step("array store", () -> ((Object[]) new String[1])[0] = 1);
    step("cast", () -> (String) (Object) new Resource("r"));
    step("finally", () -> all(overriding(), keeping(), log));
    step("resources", () -> {
      try (Resource a = new Resource("a"); Resource none = null; Resource b = new Resource("b")) { throw new IOException("body"); }
      catch (IOException e) { return all(e, e.getSuppressed()); }
    });
    step("handlers in a loop", () -> {
      long h = 0;
      for (int i = 0; i < 6000; i++) {
        int[] kept = {0, i};
        try {
          try { h += implicit(i + 6, kept, "s"); if (i % 5 == 0) continue; }
          catch (ArithmeticException | ClassCastException e) { h += kept[1]; if (i % 4 == 0) throw new Quiet(); }
          finally { garbage = new int[9]; h = h * 3 + kept[1]; }
        } catch (Quiet e) { h ^= 77; } catch (RuntimeException e) { h += e.getClass().getName().length() + kept[1]; }
      }
      return h;
    });
    step("cold trace", Exceptions::trace);
    step("hot trace", () -> { for (int i = 0; i < 4000; i++) descend(3, false); return trace(); });
    step("trace in a long loop", () -> { for (int i = 0; ; i++) if (i == 100_000) return frames(new Error()); });
    step("constructor trace", () -> frames(new Maker().made));
    step("no trace", () -> new Quiet().getStackTrace().length);
    step("refilled", () -> frames(new Maker().made.fillInStackTrace()));
    step("deep trace", () -> { try { return descend(1100, true); } catch (RuntimeException e) { return e.getStackTrace().length; } });
    step("causes", () -> {
      StringWriter text = new StringWriter();
      new RuntimeException("outer", new IOException("inner", new Maker().made)).printStackTrace(new PrintWriter(text));
      return text;
    });
    step("library frame", () -> {
      try { return Integer.parseInt("x"); } catch (NumberFormatException e) { return e.getStackTrace()[0]; }
    });
    step("walker", () -> all(walk(40), caller()));
  }
}
