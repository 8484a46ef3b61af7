import java.util.function.*;

/** Every primitive operation on edge values, first cold and then hot. */
public class Arithmetic extends Steps {
  static final int[] INTS = {0, 1, -1, 31, 32, 33, 128, -129, 65535, 65536, 16777217, Integer.MIN_VALUE, Integer.MAX_VALUE};
  static final long[] LONGS = {0, 1, -1, 63, 64, 65, 1L << 31, 1L << 32, (1L << 53) + 1, 0x4000004000000001L, Long.MIN_VALUE, Long.MAX_VALUE};
  static final double[] REALS = {0.0, -0.0, 1, -1.5, 2.5, 0.1, 3e9, -1e19, Float.MIN_VALUE, Float.MAX_VALUE, Double.MIN_VALUE,
      Double.MAX_VALUE, Double.NaN, 1 / 0.0, -1 / 0.0};
  enum Colour { WHITE, GREY, BLACK }

  static long mix(long... values) { long h = 1; for (long v : values) h = Long.rotateLeft(h, 7) * 31 + v; return h; }
  static long bits(double d) { return Double.doubleToLongBits(d); }
  static int flags(boolean... values) { int h = 0; for (boolean v : values) h = h * 2 + (v ? 1 : 0); return h; }
  static long ints(int a, int b) {
    return mix(a + b, a - b, a * b, b == 0 ? 0 : a / b, b == 0 ? 0 : a % b, -a, a << b, a >> b, a >>> b, a & b, a | b, a ^ b,
        (byte) a, (char) a, (short) a, bits((float) a), bits(a), a++, --b, a += 30000,
        flags(a < b, a <= b, a == b, a != b, a > b, a >= b, b < 0, b <= 0, b == 0, b != 0, b > 0, b >= 0));
  }
  static long longs(long a, long b) {
    return mix(a + b, a - b, a * b, b == 0 ? 0 : a / b, b == 0 ? 0 : a % b, -a, a << b, a >> b, a >>> b, a & b, a | b, a ^ b,
        (int) a, bits((float) a), bits((double) a), flags(a < b, a == b, a > b), Math.multiplyHigh(a, b));
  }
  static long floats(float a, float b) {
    return mix(bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(-a), (int) a, (long) a, (char) a,
        flags(a < b, a <= b, a == b, a != b, a > b, a >= b, !(a < b)), bits(Math.min(a, b)), Math.round(a));
  }
  static long doubles(double a, double b) {
    return mix(bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(-a), (int) a, (long) a, bits((float) a),
        flags(a < b, a <= b, a == b, a != b, a > b, a >= b, !(a > b)), bits(Math.max(a, b)), bits(Math.sqrt(a)), Math.round(a));
  }
  static int dense(int i) { switch (i) { case -1: i += 5; case 0: return i + 1; case 1: return 7; case 3: return 9; default: return -2; } }
  static int sparse(int i) { return switch (i) { case Integer.MIN_VALUE -> 1; case 65536 -> 2; case Integer.MAX_VALUE -> 3; default -> 4; }; }
  static int top(int i) { return switch (i) { case 2147483645 -> 1; case 2147483646 -> 2; case 2147483647 -> 3; default -> 4; }; }
  static int text(String s) { return switch (s) { case "Aa" -> 1; case "BB" -> 2; case "" -> 3; default -> 4; }; }
  static int colour(Colour c) { return switch (c) { case WHITE -> 5; case GREY -> 6; case BLACK -> 7; }; }

  static void pairs(String name, int n, ToLongBiFunction<Integer, Integer> f) {
    for (int rounds : new int[] {1, 20}) step(name + " x" + rounds, () -> {
      long h = 0;
      for (int i = 0; i < rounds * n * n; i++) h = h * 31 + f.applyAsLong(i % n, i / n % n);
      churn();
      return h;
    });
  }

  public static void main(String[] args) {
    pairs("ints", INTS.length, (i, j) -> ints(INTS[i], INTS[j]));
    pairs("longs", LONGS.length, (i, j) -> longs(LONGS[i], LONGS[j]));
    pairs("floats", REALS.length, (i, j) -> floats((float) REALS[i], (float) REALS[j]));
    pairs("doubles", REALS.length, (i, j) -> doubles(REALS[i], REALS[j]));
    pairs("switches", INTS.length, (i, j) -> mix(dense(INTS[i]), sparse(INTS[j]), top(INTS[i]),
        text(new String[] {"Aa", "BB", "C#", ""}[i & 3]), colour(Colour.values()[j % 3])));
    for (double d : REALS) step("convert " + d, () -> all((int) d, (long) d, (float) d, (byte) d, Math.floor(d), Math.ceil(d), Math.rint(d)));
    for (double d : REALS) step("strict " + d, () -> all(StrictMath.sin(d), StrictMath.cos(d), StrictMath.tan(d), StrictMath.log(d),
        StrictMath.exp(d), StrictMath.pow(d, 1.5), StrictMath.atan2(d, 2), StrictMath.cbrt(d), StrictMath.asin(d), StrictMath.acos(d),
        StrictMath.sinh(d), StrictMath.cosh(d), StrictMath.tanh(d), StrictMath.expm1(d), StrictMath.log1p(d), StrictMath.log10(d),
        StrictMath.atan(d), StrictMath.hypot(d, 3), StrictMath.IEEEremainder(d, 2)));
    step("math", () -> all(Math.pow(2, 10), (float) Math.sin(1), (float) Math.log(7), Math.fma(0.1, 10, -1), Math.floorMod(-7, 3)));
    step("bits", () -> all(Long.bitCount(LONGS[9]), Integer.reverse(INTS[3]), Long.numberOfLeadingZeros(LONGS[7]), Long.divideUnsigned(-1, 7)));
    step("exact", () -> Math.multiplyExact(LONGS[7], LONGS[7]));
    step("int by zero", () -> 1 / INTS[0]);
    step("long by zero", () -> 1 % LONGS[0]);
    step("long loop", () -> {
      byte b = 0; char c = 0; short s = 0; long l = 1; float f = 0; double d = 0;
      for (int i = 0; i < 100_000; i++) { b += i; c -= b; s ^= c * 3; l = l * 33 + s; f += b / 3f; d += f / 7; }
      return all(b, (int) c, s, l, f, d);
    });
  }
}
