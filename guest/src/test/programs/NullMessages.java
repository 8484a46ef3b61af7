import java.util.*;

/** Helpful NullPointerException messages. */
public class NullMessages extends Steps {
  static class Node {
    Node next; int count; long wide; Node[] children; int[][] grid; Integer boxed;
    Node next() { return next; }
    Node take(int i, String s, long[] l, Object o, List<String> list) { return null; }
    int own() { return next.count; }
    private void hidden() {}
    class Inner {}
  }
  static Node root;
  static RuntimeException failure;
  static <T> T none() { return null; }
  static int parameter(long pad, Node node) { return node.count; }
  static int reassigned(Node node) { node = node.next; return node.count; }

  public static void main(String[] args) {
    Node n = new Node(), ring = new Node();
    ring.next = ring;
    ring.children = new Node[200];
    ring.grid = new int[2][];
    churn();
    step("static", () -> root.count);
    step("read field", () -> n.next.wide);
    step("write field", () -> n.next.wide = 3);
    step("compound", () -> n.next.count += 3);
    step("this", n::own);
    step("parameter", () -> parameter(0, null));
    step("reassigned", () -> reassigned(n));
    step("local", () -> { double pad = 1; Node local = null; return local.next; });
    step("constant", () -> ((Node) null).count);
    step("result", () -> n.next().count);
    step("result call", () -> n.next().next());
    step("signature", () -> n.take(1, "", null, null, null).take(2, "", null, null, null));
    step("private", () -> { root.hidden(); return 0; });
    step("interface", () -> NullMessages.<List<String>>none().size());
    step("long chain", () -> ring.next.next.next.next.next.next.boxed.toString());
    step("length", () -> n.children.length);
    step("constant index", () -> ring.children[3].count);
    step("wide index", () -> ring.children[150].count);
    step("local index", () -> { int i = 7; return ring.children[i].count; });
    step("field index", () -> ring.children[n.count].count);
    step("computed index", () -> ring.children[n.count + 1].count);
    step("call index", () -> ring.children["a".length()].count);
    step("grid", () -> ring.grid[1][0]);
    step("byte load", () -> NullMessages.<byte[]>none()[0]);
    step("boolean store", () -> NullMessages.<boolean[]>none()[0] = true);
    step("char load", () -> NullMessages.<char[]>none()[0]);
    step("short store", () -> NullMessages.<short[]>none()[0] = 1);
    step("long store", () -> NullMessages.<long[]>none()[0] = 1);
    step("float load", () -> NullMessages.<float[]>none()[0]);
    step("double increment", () -> NullMessages.<double[]>none()[0]++);
    step("object store", () -> n.children[0] = n);
    step("array clone", () -> n.children.clone());
    step("throw", () -> { throw failure; });
    step("monitor", () -> { synchronized (root) { return 0; } });
    step("unbox", () -> n.boxed + 1);
    step("switch", () -> switch (NullMessages.<String>none()) { case "a" -> 1; default -> 2; });
    step("merged", () -> (n.count == 0 ? n.next : root).count);
    step("outer", () -> root.new Inner());
    step("explicit", () -> { throw new NullPointerException(); });
    step("library", () -> new String((char[]) null));
    step("after a hot loop", () -> { for (int i = 0; i < 3000; i++) parameter(i, n); return parameter(0, null); });
    step("read late", () -> { try { return n.own(); } catch (NullPointerException e) { churn(); System.gc(); return e.getMessage(); } });
  }
}
