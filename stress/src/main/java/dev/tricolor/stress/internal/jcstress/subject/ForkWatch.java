package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.Whereabouts;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Has a fork say on standard error why it will give no result: jcstress would not know. */
public final class ForkWatch {
  /** The start of such a line. */
  public static final String NO_RESULT = "No result: ";

  /** The start of the line that tells of the first fault, in case the fork's counts get lost. */
  public static final String FAULT = "Fault: ";

  private static final String PATIENCE = "tricolor.test.patience-ms";
  private static final int LOOKS = 16;
  private static final AtomicLong PROGRESS = new AtomicLong();
  private static final AtomicBoolean FAULTED = new AtomicBoolean();

  private ForkWatch() {}

  /**
   * The option with which a fork ends itself if it is stuck this long. jcstress may wait for ever.
   */
  public static String patience(long millis) {
    return "-D" + PATIENCE + "=" + millis;
  }

  /** Says that the fork is not stuck. */
  public static void noteProgress() {
    PROGRESS.incrementAndGet();
  }

  /** Only a fork with a patience says so, since only our harness reads that. */
  public static void noteFault(String what) {
    if (!FAULTED.getAndSet(true) && System.getProperty(PATIENCE) != null) {
      System.err.println(FAULT + what);
    }
  }

  static void start() {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> Whereabouts.exit().ifPresent(ForkWatch::say)));
    Long millis = Long.getLong(PATIENCE);
    if (millis != null) {
      Thread watch = new Thread(() -> giveUpAfter(millis), "tricolor fork watch");
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static void giveUpAfter(long millis) {
    for (int idle = 0; idle < LOOKS; ) {
      long before = PROGRESS.get();
      Child.sleep(millis / LOOKS);
      idle = PROGRESS.get() == before ? idle + 1 : 0;
    }
    say(Whereabouts.lateness(millis));
    Runtime.getRuntime().halt(1);
  }

  private static void say(String reason) {
    System.err.println(NO_RESULT + reason);
  }
}
