import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

/** The java.util.concurrent library under contention. */
public class Concurrent extends Steps {
  static final ExecutorService pool = Executors.newFixedThreadPool(3);
  static class Cell { volatile int i; volatile long l; volatile String s = ""; }
  static class WiderCell extends Cell { Object extra = "extra"; }
  record Node(int value, Node next) {}
  static class Fibonacci extends RecursiveTask<Integer> {
    final int n;
    Fibonacci(int n) { this.n = n; }
    @Override protected Integer compute() { if (n < 2) return n; var f = new Fibonacci(n - 1).fork(); return new Fibonacci(n - 2).compute() + f.join(); }
  }
  interface Body { void run(int i) throws Exception; }
  static void race(int times, Body body) throws Exception {
    Callable<Object> task = () -> { for (int i = 0; i < times; i++) { body.run(i); garbage = new int[12]; } return null; };
    for (Future<?> f : pool.invokeAll(List.of(task, task, task))) f.get();
  }

  public static void main(String[] args) {
    step("failed task", () -> pool.submit(() -> { throw new IllegalStateException("task"); }).get());
    step("timeout", () -> thrown(() -> new CompletableFuture<>().get(2, TimeUnit.MILLISECONDS)));
    step("scheduled", () -> { var s = Executors.newScheduledThreadPool(1); try { return s.schedule(() -> 5, 2, TimeUnit.MILLISECONDS).get(); } finally { s.shutdown(); } });
    step("fork and join", () -> new ForkJoinPool(2).invoke(new Fibonacci(17)));
    step("completable", () -> CompletableFuture.supplyAsync(() -> "a").thenCombineAsync(CompletableFuture.supplyAsync(() -> 2, pool), String::repeat)
        .<String>thenApply(s -> { throw new IllegalStateException(s); }).exceptionally(e -> e.getCause().getMessage()).get());
    step("parallel stream", () -> IntStream.range(0, 5000).parallel().mapToObj(Integer::toString).sorted().toList().hashCode());
    step("locks", () -> {
      int[] n = new int[3];
      Lock[] locks = {new ReentrantLock(), new ReentrantReadWriteLock().writeLock(), new StampedLock().asWriteLock()};
      race(3000, i -> { locks[i % 3].lock(); try { n[i % 3]++; } finally { locks[i % 3].unlock(); } });
      return all(n, thrown(locks[0]::unlock));
    });
    for (BlockingQueue<Node> q : List.<BlockingQueue<Node>>of(new ArrayBlockingQueue<>(4), new LinkedBlockingQueue<>(), new SynchronousQueue<>(), new LinkedTransferQueue<>())) {
      step(q.getClass().getSimpleName(), () -> {
        pool.submit(() -> { for (int i = 0; i < 200; i++) q.put(new Node(i, null)); return null; });
        int h = 0;
        for (int i = 0; i < 200; i++) h = h * 31 + q.take().value();
        return h;
      });
    }
    step("maps", () -> {
      Map<String, Integer> hash = new ConcurrentHashMap<>(), sorted = new ConcurrentSkipListMap<>();
      race(2000, i -> { hash.merge("k" + i % 700, 1, Integer::sum); sorted.merge("k" + i % 700, 1, Integer::sum); });
      return all(hash.size(), hash.hashCode(), hash.equals(sorted));
    });
    step("lock-free stack", () -> {
      AtomicReference<Node> top = new AtomicReference<>();
      race(3000, i -> top.updateAndGet(old -> new Node(i, old)));
      return Stream.iterate(top.get(), Objects::nonNull, Node::next).mapToInt(Node::value).sum();
    });
    step("strong exchange never fails alone", () -> {
      AtomicInteger failures = new AtomicInteger();
      var mine = ThreadLocal.withInitial(() -> new AtomicReferenceArray<Object>(1));
      race(3000, i -> { var a = mine.get(); if (!a.compareAndSet(0, a.get(0), new int[3])) failures.incrementAndGet(); });
      return failures;
    });
    step("updaters and adders", () -> {
      Cell c = new WiderCell();
      var ints = AtomicIntegerFieldUpdater.newUpdater(Cell.class, "i");
      var longs = AtomicLongFieldUpdater.newUpdater(Cell.class, "l");
      var texts = AtomicReferenceFieldUpdater.newUpdater(Cell.class, String.class, "s");
      LongAdder adder = new LongAdder();
      AtomicLongArray array = new AtomicLongArray(3);
      race(2000, i -> {
        ints.incrementAndGet(c); longs.addAndGet(c, 1L << 33); adder.add(i); array.addAndGet(i % 3, i);
        if (i % 100 == 0) texts.updateAndGet(c, s -> s + "x");
      });
      return all(c.i, c.l, c.s.length(), adder, array);
    });
    step("barriers", () -> {
      int[] trips = {0};
      CyclicBarrier barrier = new CyclicBarrier(3, () -> trips[0]++);
      Phaser phaser = new Phaser(3);
      Semaphore permit = new Semaphore(1);
      race(30, i -> { barrier.await(); permit.acquire(); permit.release(); phaser.arriveAndAwaitAdvance(); });
      return all(trips, phaser.getPhase());
    });
    step("shutdown", () -> { pool.shutdown(); return all(pool.awaitTermination(60, TimeUnit.SECONDS), thrown(() -> pool.execute(() -> {}))); });
  }
}
