import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

/** Reference objects, finalizers and identity hashes. */
public class References extends Steps {
  static final AtomicInteger finalized = new AtomicInteger(), thrown = new AtomicInteger();
  static volatile Phoenix risen;
  static class Phoenix {
    final int[] load = {42};
    @Override protected void finalize() { finalized.incrementAndGet(); risen = this; }
  }
  static class Thrower { @Override protected void finalize() { thrown.incrementAndGet(); throw new Error("ignored"); } }
  static class Tagged extends WeakReference<Object> {
    final String tag;
    Tagged(Object o, ReferenceQueue<Object> q, int i) { super(o, q); tag = "tag" + i; }
  }
  static boolean eventually(BooleanSupplier condition) throws InterruptedException {
    for (int i = 0; i < 100; i++) { System.gc(); Thread.sleep(1 + i); if (condition.getAsBoolean()) return true; }
    return false;
  }
  static void exhaust() { try { for (List<byte[]> l = new ArrayList<>(); ; ) l.add(new byte[300_000]); } catch (OutOfMemoryError e) { churn(); } }

  public static void main(String[] args) {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    step("weak, held", () -> { Object o = new int[1]; var r = new WeakReference<>(o); churn(); System.gc(); return all(r.get() == o, r.refersTo(o)); });
    step("weak, dropped", () -> { var r = new Tagged(new Object(), queue, 1); return all(eventually(() -> queue.poll() == r), r.get(), r.tag, r.enqueue()); });
    step("by hand", () -> { var r = new WeakReference<Object>("s", queue); return all(r.enqueue(), r.get(), queue.remove() == r, queue.remove(1)); });
    step("cleared is not queued", () -> { var r = new Tagged(new Object(), queue, 2); r.clear(); System.gc(); return all(queue.remove(5), r.tag); });
    step("phantom", () -> { var r = new PhantomReference<>(new Object(), queue); return all(r.get(), eventually(() -> queue.poll() == r), r.refersTo(null)); });
    step("weak behind soft", () -> {
      var soft = new SoftReference<>(new int[] {7});
      var weak = new WeakReference<>(soft.get());
      System.gc();
      return weak.get() == soft.get();
    });
    step("weak map", () -> {
      Map<Object, Integer> map = new WeakHashMap<>();
      List<Object> kept = new ArrayList<>();
      for (int i = 0; i < 3000; i++) { map.put(garbage = new Object(), i); if (i % 10 == 0) kept.add(garbage); }
      churn();
      return all(eventually(() -> map.size() == 300), kept.stream().mapToInt(map::get).sum());
    });
    step("cleaner", () -> {
      AtomicInteger runs = new AtomicInteger();
      Cleaner.Cleanable c = Cleaner.create().register(new Object(), runs::incrementAndGet);
      boolean ran = eventually(() -> runs.get() == 1);
      c.clean();
      return all(ran, runs);
    });
    step("resurrection", () -> {
      var weak = new WeakReference<>(garbage = new Phoenix());
      var phantom = new PhantomReference<>(garbage, queue);
      churn();
      String first = all(eventually(() -> risen != null), weak.get() == null, risen.load, queue.poll() == null);
      risen = null;
      return all(first, eventually(() -> queue.poll() == phantom), finalized);
    });
    step("throwing finalizers", () -> { for (int i = 0; i < 3000; i++) new Thrower(); return eventually(() -> thrown.get() == 3000); });
    step("soft before exhaustion", () -> { var r = new SoftReference<>(new byte[1 << 20]); exhaust(); return r.get() == null; });
    step("more soft than heap", () -> {
      List<SoftReference<byte[]>> cache = new ArrayList<>();
      for (int i = 0; i < 200; i++) cache.add(new SoftReference<>(new byte[300_000]));
      return cache.size();
    });
    step("identity hashes", () -> {
      Object[] objects = new Object[3000];
      int[] hashes = new int[objects.length];
      for (int i = 0; i < hashes.length; i++) hashes[i] = System.identityHashCode(objects[i] = i % 2 == 0 ? new Object() : new byte[i % 17]);
      int changed = 0;
      for (int round = 0; round < 2; round++) {
        churn();
        System.gc();
        for (int i = 0; i < hashes.length; i++) synchronized (objects[i]) { if (objects[i].hashCode() != hashes[i]) changed++; }
      }
      return all(changed, Arrays.stream(hashes).distinct().count() > 2900, System.identityHashCode(null));
    });
    step("memory", () -> { Runtime r = Runtime.getRuntime(); return all(r.freeMemory() > 0, r.freeMemory() <= r.totalMemory(), r.totalMemory() <= r.maxMemory()); });
  }
}
