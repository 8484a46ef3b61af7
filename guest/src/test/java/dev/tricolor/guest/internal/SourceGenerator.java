package dev.tricolor.guest.internal;

import java.util.Random;

/**
 * Writes a random, terminating Java program that prints digests. References stay live across
 * allocations in many ways, so that one that is stale after a collection changes a digest.
 */
final class SourceGenerator {
  private static final int CLASSES = 7;
  private static final int METHODS = 6;
  private static final int LOCALS = 5;
  private static final String[] TYPES = {"byte", "short", "char", "int", "long", "float", "double"};

  // The program runs until it has counted enough allocations, whatever each round makes.
  private static final String FRAME =
      """
        static long hash;
        static int made, round;
        static final C0[] pool = new C0[16];
        interface Source { C0 pick(C0 other); default int weight() { return pick(null).id + 1; } }
        static void mix(long v) { hash = Long.rotateLeft(hash, 5) * 31 + v; }
        static C0 or(C0 a, C0 b) { return a != null ? a : b; }
        static C0 choose(C0 a, long n, C0 b, double d, C0 c) {
          mix(a.id + 3L * b.id + 5L * c.id + (long) d);
          return (n & 1) == 0 ? a : (n & 2) == 0 ? b : c;
        }
        static int litter(int n) { made++; return new long[n & 31].length; }
        public static void main(String[] args) {
          for (int i = 0; i < 16; i++) pool[i] = new C0(i, null);
          for (round = 0; round < 2000 || made < 25000; round++) {
            pool[round & 15] = run(pool[round * 7 & 15], pool[round * 5 + 3 & 15], round);
            if (round % 250 == 0) {
              for (C0 p : pool) mix(p.digest());
              System.out.println(round + ": " + hash);
            }
            if (round % 64 == 63) for (C0 p : pool) p.cut();
          }
          System.out.println("end: " + hash + " " + made);
        }
      """;

  private final Random random;
  private final StringBuilder out = new StringBuilder();
  private int names;
  private int method;

  private SourceGenerator(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static String generate(String className, long seed) {
    return new SourceGenerator(seed).program(className);
  }

  private String program(String className) {
    line("public class " + className + " {");
    out.append(FRAME);
    for (int c = 0; c < CLASSES; c++) {
      type(c);
    }
    for (method = 0; method < METHODS; method++) {
      method();
    }
    line("static C0 run(C0 a, C0 b, int n) {");
    line("switch (n % " + METHODS + ") {");
    for (int m = 0; m < METHODS; m++) {
      line("case " + m + ": return m" + m + "(a, n, b, hash);");
    }
    line("default: return a; } } }");
    return out.toString();
  }

  private void type(int c) {
    boolean root = c == 0;
    // The last two classes are first used late, and so have no subclasses.
    String parent =
        root ? "implements Source" : "extends C" + random.nextInt(Math.min(c, CLASSES - 2));
    line("static class C" + c + " " + parent + " {");
    line("static final int[] TABLE = {" + random.nextInt() + ", litter(" + c + ")};");
    StringBuilder stores = new StringBuilder();
    StringBuilder digest = new StringBuilder();
    if (root) {
      line("final int id; boolean flag; C0 next; String text = \"\"; long[] data = new long[3];");
    }
    for (int f = root ? TYPES.length : random.nextInt(5); f > 0; f--) {
      String type = root ? TYPES[f - 1] : pick(TYPES);
      String name = root ? type + "Field" : "f" + names++;
      line(pick("", "", "volatile ") + type + " " + name + ";");
      stores.append(name + " = (" + type + ") (n * " + random.nextInt(999) + ");");
      digest.append(" * 31 + (long) " + name + ")");
    }
    String link = "link" + c;
    line("C0 " + link + ";");
    line("C" + c + "(int n, C0 o) {");
    line(root ? "id = ++made; made++;" : "super(n + " + pick("1", "1", "litter(n)") + ", o);");
    line(stores + link + " = o; }");
    String open = "(".repeat((int) digest.chars().filter(ch -> ch == '*').count());
    String first =
        root
            ? "(id + (flag ? 1L : 0) + text.hashCode() + data[0] + data[1] + data[2] + or(next,"
                + " this).id)"
            : "super.digest()";
    line(
        "long digest() { return "
            + open
            + first
            + digest
            + " + or("
            + link
            + ", this).id + TABLE[0]; }");
    line("void cut() { " + (root ? "next = null; " : "super.cut(); ") + link + " = null; }");
    if (root || random.nextBoolean()) {
      line("public " + pick("", "synchronized ") + "C0 pick(C0 o) { C0 old = " + link + ";");
      line(link + " = " + pick("o", "new C" + c + "(id, o)", root ? "o" : "super.pick(o)") + ";");
      line("return or(old, this); }");
    }
    line("}");
  }

  private void method() {
    line(
        "static "
            + pick("", "", "synchronized ")
            + "C0 m"
            + method
            + "(C0 r0, int n, C0 r1, long w) {");
    for (int r = 2; r < LOCALS; r++) {
      line(
          "C0 r"
              + r
              + " = "
              + pick("r0", "r1", "or(r0.next, r1)", "pool[n + " + r + " & 15]")
              + ";");
    }
    line("C0[] array = {r1, r0, r2, r3}; made++;");
    for (int s = 0; s < 6; s++) {
      statement(2);
    }
    for (int r = 0; r < LOCALS; r++) {
      line("mix(r" + r + ".digest());");
    }
    line("mix(n + w + array[n & 3].id); return " + reference(1) + "; }");
  }

  private void statement(int depth) {
    String v = "v" + names++;
    switch (random.nextInt(depth > 0 ? 17 : 10)) {
      case 0, 1 -> line(local() + " = " + reference(2) + ";");
      case 2 -> line(reference(1) + ".next = " + local() + " = " + reference(1) + ";");
      case 3 -> line("w += " + field(1) + pick(" += ", " -= ", " *= ") + number(2) + ";");
      case 4 ->
          line("mix(" + reference(1) + ".data[n & 1] " + pick("+= ", "^= ") + number(1) + ");");
      case 5 -> line(local() + " = array[" + number(1) + " & 3] = " + reference(1) + ";");
      case 6 ->
          line(local() + ".text = \"s\" + " + number(1) + " + " + local() + ".flag; made += 2;");
      case 7 -> line(local() + ".flag ^= " + condition(1) + "; n += " + field(0) + "++;");
      case 8 -> {
        int late = CLASSES - 1 - random.nextInt(2);
        line("if (round > " + (1000 + random.nextInt(800)) + " && round % 37 == 0) " + local());
        line(
            " = choose("
                + local()
                + ", n, new C"
                + late
                + "(n, "
                + local()
                + "), w, "
                + local()
                + ");");
      }
      case 9 -> {
        if (method > 0) {
          line(
              "if (round % 5 == "
                  + random.nextInt(5)
                  + ") "
                  + local()
                  + " = m"
                  + random.nextInt(method));
          line("(" + reference(1) + ", " + number(1) + ", " + reference(1) + ", w);");
        }
      }
      case 10 -> block("for (int " + v + " = n & 3; " + v + " > 0; " + v + "--)", depth);
      case 11 -> {
        block("if (" + condition(1) + ")", depth);
        block("else", depth);
      }
      case 12, 13 -> {
        line("try {");
        statement(depth - 1);
        line("mix(" + risky() + ");");
        statement(depth - 1);
        block("} catch (RuntimeException " + v + ")", depth);
        block("finally", 1);
      }
      case 14 -> block("synchronized (" + reference(1) + ")", depth);
      case 15 -> {
        line("switch (" + number(1) + " & 7) {");
        for (String label :
            new String[] {"case 0:", "case 1:", pick("case 2:", "case 700:"), "default:"}) {
          block(label, 1);
          line(pick("break;", "break;", ""));
        }
        line("}");
      }
      default -> {
        line("C0 " + v + " = " + reference(1) + "; long " + v + "w = w; made++;");
        line(
            "Source "
                + v
                + "s = o -> choose("
                + v
                + ", "
                + v
                + "w, or(o, "
                + v
                + "), litter(9), "
                + v
                + ");");
        statement(depth - 1);
        line(local() + " = " + v + "s.pick(" + reference(1) + "); mix(" + v + "s.weight());");
      }
    }
  }

  private void block(String head, int depth) {
    line(head + " {");
    for (int s = random.nextInt(depth); s >= 0; s--) {
      statement(depth - 1);
    }
    line("}");
  }

  private String risky() {
    return switch (random.nextInt(5)) {
      case 0 -> number(1) + " / (" + number(1) + " & 7)";
      case 1 -> reference(1) + ".next.id";
      case 2 -> reference(1) + ".data[" + number(1) + " & 3]";
      case 3 -> "((C" + random.nextInt(CLASSES) + ") " + reference(1) + ").digest()";
      default -> "new int[(" + number(1) + " & 7) - 1].length";
    };
  }

  private String reference(int depth) {
    int d = depth - 1;
    return switch (depth == 0 ? 0 : random.nextInt(10)) {
      case 1 -> "new C" + random.nextInt(CLASSES - 2) + "(" + number(d) + ", " + reference(d) + ")";
      case 2 ->
          pick("", "(Source) ")
              .transform(cast -> "(" + cast + reference(d) + ").pick(" + reference(d) + ")");
      case 3 -> "(" + condition(d) + " ? " + reference(d) + " : " + reference(d) + ")";
      case 4 -> "or(" + reference(d) + ".next, " + reference(d) + ")";
      case 5 ->
          "choose("
              + String.join(
                  ", ", reference(d), number(depth), reference(depth), number(d), reference(d))
              + ")";
      case 6 -> "array[" + number(d) + " & 3]";
      case 7 -> "(" + local() + " = " + reference(d) + ")";
      default -> local();
    };
  }

  private String number(int depth) {
    int d = depth - 1;
    return switch (random.nextInt(depth == 0 ? 3 : 9)) {
      case 0 -> "n";
      case 1 -> local() + ".id";
      case 2 -> "(int) " + field(0);
      case 3 -> "litter(" + number(d) + ")";
      case 4 -> "(" + number(d) + pick(" + ", " * ", " ^ ", " >>> ", " - ") + number(d) + ")";
      case 5 -> "(" + condition(d) + " ? " + number(d) + " : litter(n))";
      case 6 -> "(int) (w " + pick("* ", ">> ", "+ 0.5 * ") + number(d) + ")";
      case 7 -> "(int) " + reference(d) + ".data[2]++";
      default -> reference(d) + ".weight()";
    };
  }

  private String condition(int depth) {
    return switch (random.nextInt(4)) {
      case 0 -> "(C0) " + reference(depth) + " == " + reference(depth);
      case 1 ->
          "(Source) " + reference(depth) + " instanceof C" + (1 + random.nextInt(CLASSES - 1));
      case 2 -> reference(depth) + ".flag";
      default -> "(" + number(depth) + " & 3) < 2";
    };
  }

  private String field(int depth) {
    return reference(depth) + "." + pick(TYPES) + "Field";
  }

  private String local() {
    return "r" + random.nextInt(LOCALS);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void line(String text) {
    out.append(text).append('\n');
  }
}
