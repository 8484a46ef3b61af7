import java.lang.invoke.*;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** Each method reads something twice, with a reason in between for the two to differ. */
public class Rereads extends Steps {
  static class Cell { int number; double real; boolean flag; Cell next; int[] data = {}; volatile int turn; }
  static class Wider extends Cell { Object more = this; }
  static int total;
  static Cell chosen = new Cell();
  static final VarHandle NUMBER;
  static final Field REFLECTED;
  static final AtomicIntegerFieldUpdater<Cell> TURN = AtomicIntegerFieldUpdater.newUpdater(Cell.class, "turn");
  static {
    try {
      NUMBER = MethodHandles.lookup().findVarHandle(Cell.class, "number", int.class);
      REFLECTED = Cell.class.getDeclaredField("number");
    } catch (ReflectiveOperationException e) { throw new AssertionError(e); }
  }

  static void bump(Cell c) { c.number++; }
  static void deep(Cell c, int depth) { if (depth == 0) c.number += 3; else deep(c, depth - 1); }
  static void late(Cell c, int i) { if (i > 2500) c.number += String.valueOf(i).length(); }
  static void fail(Cell c, int i) { if (i > 2500) { c.number += 5; throw new IllegalStateException(); } }
  static void recover(Cell c, int i) { try { if (i > 2500) throw new IllegalStateException(); } catch (IllegalStateException e) { c.number += 7; } }

  static long alias(Cell a, Cell b, int i) { int n = a.number; double r = a.real; boolean f = a.flag; b.number = i; b.real = i / 3.0; b.flag = !f; return n - a.number + (long) (r * 7 + a.real) + (f == a.flag ? 1 : 0); }
  static long link(Cell a, Cell b, int i) { int n = a.data.length; b.data = new int[i & 7]; Cell old = a.next; b.next = new Cell(); return n * 9 + a.data.length + (old == a.next ? 100 : 0); }
  static long inlined(Cell a, Cell b, int i) { int n = a.number; bump(b); return n - a.number; }
  static long called(Cell a, Cell b, int i) { int n = a.number; deep(b, 3); return n - a.number; }
  static long oneSide(Cell a, Cell b, int i) { int n = a.number; if (i % 3 == 0) b.number--; else n += b.number; return n - a.number; }
  static long otherObject(Cell a, Cell b, int i) { a.number = i; int n = a.number; if (i % 3 == 0) a = b; return n * 3L + a.number + (a instanceof Wider ? 1 : 0); }
  static long looping(Cell a, Cell b, int i) { long n = a.number; for (int k = 0; k < 3; k++) { n = n * 3 + a.number; b.number++; } return n; }
  static long coldStore(Cell a, Cell b, int i) { int n = a.number; late(b, i); return n - a.number; }
  static long coldThrow(Cell a, Cell b, int i) { int n = a.number; try { fail(b, i); } catch (IllegalStateException e) { n += a.number * 2; } return n - a.number; }
  static long coldCatch(Cell a, Cell b, int i) { int n = a.number; recover(b, i); return n - a.number; }
  static long handle(Cell a, Cell b, int i) { int n = a.number; NUMBER.set(b, i); return n - a.number; }
  static long reflected(Cell a, Cell b, int i) throws Exception { int n = a.number; REFLECTED.setInt(b, i); return n - a.number; }
  static long updated(Cell a, Cell b, int i) { int n = a.turn; TURN.incrementAndGet(b); return n - a.turn; }
  static long statics(Cell a, Cell b, int i) { int n = total + chosen.number; total += i; chosen = i % 3 == 0 ? a : b; b.number = i; return n - total - chosen.number; }
  /** Nothing changes here but the address of what was read. */
  static long moved(Cell a, Cell b, int i) { Cell first = a.next; first.number = i; garbage = new long[40]; return first == a.next ? a.next.number : -1; }

  interface Probe { long run(Cell a, Cell b, int i) throws Exception; }
  static void probe(String name, Probe probe) {
    step(name, () -> {
      Cell[] cells = {new Cell(), new Wider()};
      cells[0].next = new Wider(); cells[1].next = new Cell();
      long hash = 0;
      for (int i = 0; i < 3000; i++) hash = hash * 31 + probe.run(cells[i & 1], cells[i >> 1 & 1], i);
      return hash;
    });
  }

  /** Another thread writes the field while this one is between its reads, and a lock orders the two. */
  static int afterLock(Cell c, Object gate, int i) { int n = c.number; c.turn = i; synchronized (gate) { return c.number - n; } }
  static Object handOver() throws Exception {
    Cell c = new Cell();
    int sum = 0;
    for (int i = 1; i <= 1000; i++) sum += afterLock(c, c, -i);
    for (int i = 1; i <= 20; i++) {
      int round = i;
      Thread writer = new Thread(() -> { synchronized (c) { c.turn = 0; while (c.turn != round) Thread.yield(); c.number++; } });
      writer.start();
      while (c.turn != 0) Thread.yield();
      sum += afterLock(c, c, round);
      writer.join();
    }
    return sum;
  }

  public static void main(String[] args) {
    probe("alias", Rereads::alias); probe("link", Rereads::link); probe("inlined", Rereads::inlined); probe("called", Rereads::called);
    probe("one side", Rereads::oneSide); probe("other object", Rereads::otherObject); probe("looping", Rereads::looping);
    probe("cold store", Rereads::coldStore); probe("cold throw", Rereads::coldThrow); probe("cold catch", Rereads::coldCatch);
    probe("handle", Rereads::handle); probe("reflected", Rereads::reflected); probe("updated", Rereads::updated);
    probe("statics", Rereads::statics); probe("moved", Rereads::moved);
    step("lock", Rereads::handOver);
  }
}
