package dev.tricolor.guest.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuestTest {
  /** Each call makes one object, whose constructor stores twice, and then stores once more. */
  private static final String STORES =
      """
      public class Stores {
        Object first, second;
        Stores(Object value) { first = value; second = value; }
        static Stores make(Object value) { Stores made = new Stores(value); made.first = made; return made; }
        public static void main(String[] args) {
          for (int i = Integer.parseInt(args[0]); i > 0; i--) make(args);
          System.out.println("done");
        }
      }
      """;

  @TempDir Path directory;

  @Test
  void guavasTestsOfTheJdksCollectionsEndAsTheyDoOnTheHost() throws IOException {
    Programs.compile(directory, List.of());
    String[] words =
        (JdkCollections.class.getName() + " " + System.getProperty("collections", "queues"))
            .split("[ ,]", -1);
    Programs.Run run = new Programs.Run("serial", System.getProperty("heap", "8m"));
    new Programs(directory, System.getProperty("java.class.path")).assertAgree(run, words);
    assertThat(run.collections).hasPositiveValue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aConstructorsFirstStoresRunNoBarrierInEitherEngine(int threshold) throws IOException {
    Programs programs = Programs.of(directory, "Stores", STORES);
    Programs.Run on = counting(threshold);
    Programs.Run off = counting(threshold).set("elide-barriers", "off");
    programs.inGuest(on, "Stores", "1000000");
    programs.inGuest(off, "Stores", "1000000");
    assertThat(on.figures.get("elidedBarriers")).isBetween(2e6, 2.1e6);
    assertThat(off.figures.get("elidedBarriers")).isZero();
    assertThat(on.barrierCounts.get("cardExecutions")).isBetween(1_000_000L, 1_100_000L);
    assertThat(off.barrierCounts.get("cardExecutions")).isBetween(3_000_000L, 3_100_000L);
    assertThat(on.figures.get("translations") > 0).isEqualTo(threshold > 0);
  }

  private static Programs.Run counting(int threshold) {
    return new Programs.Run("serial", "32m")
        .set("barrier-counters", "on")
        .translatingAfter(threshold);
  }

  @Test
  void aStoreAfterTheObjectHasEscapedKeepsItsBarrier() throws IOException {
    Programs.Run run = counting(100);
    Programs.of(directory, "Stores", STORES.replace("first = value;", "hashCode(); first = value;"))
        .inGuest(run, "Stores", "200000");
    assertThat(run.figures.get("elidedBarriers")).isLessThan(1e5);
  }

  @Test
  void aMissingBarrierLosesAnObjectThatTheVerifierNamesByClassAndField() throws IOException {
    Programs programs =
        Programs.of(
            directory,
            "Shop",
            """
            public class Shop {
              static final Shop OLD = new Shop();
              Object latestOrder;
              public static void main(String[] args) {
                System.gc();
                while (true) OLD.latestOrder = new int[100];
              }
            }
            """);
    Programs.Run run = new Programs.Run("serial", "64m").set("verify", "on");
    run.heap.barrier("none");
    assertThatThrownBy(() -> programs.inGuest(run, "Shop"))
        .isInstanceOf(HeapFault.class)
        .hasMessageContainingAll("int[]@", "Shop@", ".latestOrder");
  }

  @Test
  void threadsThatBlockOrSpinHoldUpNeitherAPauseNorTheEnd() throws IOException {
    Programs programs =
        Programs.of(
            directory,
            "Idle",
            """
            import java.util.concurrent.Callable;
            public class Idle {
              static class Slow { static { start(() -> new Slow()); while (Idle.class != null) Thread.onSpinWait(); } }
              static long deep(int n) { return n == 0 ? 1 : deep(n - 1) + deep(n - 1); }
              static void start(Callable<?> work) {
                Thread thread = new Thread(new java.util.concurrent.FutureTask<>(work));
                thread.setDaemon(true);
                thread.start();
              }
              public static void main(String[] args) throws Exception {
                var pipe = java.nio.channels.Pipe.open();
                start(() -> pipe.source().read(java.nio.ByteBuffer.allocate(1)));
                start(() -> new Slow());
                start(() -> deep(100));
                for (int i = 0; i < 2; i++) start(() -> { synchronized (args) { Thread.sleep(1L << 40); return 0; } });
                for (int i = 0; i < 20; i++) { Thread.sleep(10); System.gc(); }
                System.out.println("done");
              }
            }
            """);
    Programs.Run run = new Programs.Run("parallel", "16m");
    assertThat(programs.inGuest(run, "Idle").out()).isEqualToIgnoringNewLines("done");
    assertThat(run.collections).hasValueGreaterThanOrEqualTo(20);
  }

  @Test
  void aMethodTooLongToTranslateStillComputesTheRightResult() throws IOException {
    String steps = "a[i & 7] = a[(i + 1) & 7].next; sum += a[i & 7].value * i++;\n".repeat(1500);
    String source =
        """
        public class Long {
          Long next; int value;
          static int work(Long[] a, int i) { int sum = 0; %s return sum; }
          public static void main(String[] args) {
            Long[] a = new Long[8];
            for (int i = 0; i < 8; i++) { a[i] = new Long(); a[i].value = i; }
            for (int i = 0; i < 8; i++) a[i].next = a[(3 * i + 1) & 7];
            int sum = 0;
            for (int i = 0; i < 400; i++) sum += work(a.clone(), i);
            System.out.println(sum);
          }
        }
        """;
    Programs.of(directory, "Long", source.formatted(steps))
        .assertAgree(new Programs.Run("serial", "16m").translatingAfter(200), "Long");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "System.load(System.getProperty(\"java.home\") + \"/release\") | the JNI library",
        "new java.awt.Color(0) | AWT"
      })
  void whatIsNotSupportedStopsTheProgramAndIsNamed(String statement, String name)
      throws IOException {
    String source =
        "public class Needs { public static void main(String[] a) { try { %s; } catch (Throwable t) {} } }";
    Programs programs = Programs.of(directory, "Needs", source.formatted(statement));
    assertThatThrownBy(() -> programs.inGuest(new Programs.Run("serial", "16m"), "Needs"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }
}
