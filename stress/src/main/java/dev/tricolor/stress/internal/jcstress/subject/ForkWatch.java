package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.Whereabouts;

/** Has a fork say on standard error why it will give no result: jcstress would not know. */
public final class ForkWatch {
  /** The start of such a line. */
  public static final String NO_RESULT = "No result: ";

  private static final String PATIENCE = "tricolor.test.patience-ms";

  private ForkWatch() {}

  /** The option with which a fork ends itself after this long. jcstress may wait for ever. */
  public static String patience(long millis) {
    return "-D" + PATIENCE + "=" + millis;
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
    Child.sleep(millis);
    say(Whereabouts.lateness(millis));
    Runtime.getRuntime().halt(1);
  }

  private static void say(String reason) {
    System.err.println(NO_RESULT + reason);
  }
}
