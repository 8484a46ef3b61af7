import java.lang.reflect.Array;
import java.util.*;
import java.util.regex.*;

/** Arrays of every kind, and strings in both encodings. */
public class ArraysAndStrings extends Steps {
  static String copy(Object from, int at, Object to, int start, int length) {
    return attempt(() -> { System.arraycopy(from, at, to, start, length); churn(); return all(to); });
  }
  static Object[] kinds() {
    return new Object[] {new boolean[] {true, false, true, true}, new byte[] {-128, 127, 3, 4}, new char[] {'a', 'b', 'c', 'd'},
      new short[] {-32768, 2, 3, 4}, new int[] {-1, 2, 3, 4}, new long[] {Long.MIN_VALUE, 2, 3, 4}, new float[] {-0f, 2, 3, 4},
      new double[] {Double.NaN, 2, 3, 4}, new String[] {"a", null, "c", "d"}, new int[][] {{1}, {}, null, {2, 3}}};
  }
  static String escape(String s) { return s.chars().mapToObj(c -> c < 127 ? "" + (char) c : "<" + c + ">").reduce("", String::concat); }
  static String concat(int i) {
    Object moving = new Object() { @Override public String toString() { garbage = new int[40]; return "o" + i; } };
    return "" + (byte) i + (short) -i + (char) (i % 400 + 32) + moving + i * 99999999999L + i / 4f + i / 8.0 + (i % 2 == 0) + null + "\1";
  }

  public static void main(String[] args) {
    for (Object a : kinds()) {
      String name = a.getClass().getName();
      step(name + " overlaps", () -> all(copy(a, 0, a, 1, 3), copy(a, 2, a, 0, 2), copy(a, 4, a, 4, 0)));
      step(name + " bounds", () -> all(copy(a, -1, a, 0, 1), copy(a, 0, a, -1, 1), copy(a, 0, a, 0, -1), copy(a, 2, a, 0, 3),
          copy(a, 0, a, 2, 3), copy(a, 1, a, 1, Integer.MAX_VALUE)));
      step(name + " mismatch", () -> all(copy(a, 0, new int[1], 0, 1), copy(a, 0, new Object[1], 0, 1)));
      step(name + " zeroed", () -> all(Array.newInstance(a.getClass().componentType(), 3)));
    }
    step("not arrays", () -> all(copy("a", 0, new int[1], 0, 0), copy(new int[1], 0, "a", 0, 0), copy(null, 0, "a", 0, 0)));
    step("partial copy", () -> { String[] to = new String[3]; return all(copy(new Object[] {"a", 1, "c"}, 0, to, 0, 3), to); });
    step("unrelated copy", () -> copy(new Integer[] {null, 1}, 0, new String[2], 0, 2));
    step("dimensions", () -> all(new int[2][1][2], new String[2][1][], new long[0][5], new byte[2][0][3]));
    step("negative dimension", () -> new int[0][-3]);
    step("clone", () -> {
      int[][] a = {{1}, {2}}, b = a.clone();
      long[] l = {1, 2, 3}, m = l.clone();
      churn();
      a[0][0] = 9; a[1] = null; l[2] = 0;
      return all(a, b, m, a[0] == b[0], new byte[] {1, 2, 3}.clone(), new String[0].clone().getClass());
    });
    step("hot overlaps", () -> {
      String[] ring = new String[300];
      for (int i = 0; i < 5000; i++) { System.arraycopy(ring, i & 1, ring, 1 - (i & 1), 299 - i % 200); ring[i * 7 % 300] = "s" + i; }
      return Arrays.hashCode(ring);
    });
    step("large", () -> {
      Object[] big = new Object[100_000];
      for (int i = 0; i < big.length; i += 50) big[i] = new int[] {i};
      churn();
      return Arrays.deepHashCode(Arrays.copyOfRange(big.clone(), 5, 100_100));
    });
    step("sort", () -> { int[] a = new Random(1).ints(3000).toArray(); Arrays.sort(a); return Arrays.hashCode(a); });
    step("mismatch", () -> { byte[] a = new byte[77], b = a.clone(); b[70] = -1; return all(Arrays.mismatch(a, b), Arrays.compare(a, b)); });
    step("intern", () -> {
      String made = new StringBuilder("fresh").append(42).toString(), first = made.intern();
      churn();
      System.gc();
      return all(made == first, first == "fresh42", new String("x") == "x", new String("x").intern() == "x");
    });
    step("concat", () -> escape(concat(3) + concat(333)));
    step("hot concat", () -> { int h = 0; for (int i = 0; i < 3000; i++) h = h * 31 + concat(i).hashCode(); return h; });
    for (String s : List.of("plain text", "caf\u00e9 \u00ff\u00df\0", "\u03a3\u03c3 \ud83d\ude00 x", "\ud800 lone")) {
      step("string", () -> escape(all(s.length(), s.hashCode(), s.toUpperCase(Locale.ROOT), s.indexOf(' '), s.compareTo("caf"),
          s.codePoints().sum(), new StringBuilder(s).reverse().insert(1, '\u20ac'), s.getBytes("UTF-8"), s.repeat(2), s.split(" "))));
    }
    step("substring", () -> "abc".substring(2, 9));
    step("format", () -> String.format(Locale.ROOT, "%5d|%-6s|%08.3f|%x|%e|%,d|%b|%c", 42, "ab", Math.PI, -1L, 1e-7, 1234567, null, 'z'));
    step("regex", () -> Pattern.compile("(?<k>\\p{L}+)=(\\d+)(?!x)").matcher("a=1, bc=22, d=3x").replaceAll("$2:${k}"));
  }
}
