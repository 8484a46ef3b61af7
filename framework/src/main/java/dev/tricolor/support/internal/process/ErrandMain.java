package dev.tricolor.support.internal.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/**
 * The other side of an {@link ErrandJvm}. It reads an errand from standard input, and writes one
 * reply to standard output: when the errand ends, when time runs out, or when something exits.
 */
public final class ErrandMain {
  static final String BEGUN = "tricolor-errand-begun";
  static final String REPLY = "tricolor-errand-reply ";
  static final String NEWS = "tricolor-errand-news ";

  private static final OutputStream PARENT = new FileOutputStream(FileDescriptor.out);

  private ErrandMain() {}

  /** Takes the time on the wall clock at which to give up, and how long that gives it. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    System.setOut(System.err);
    Errand<?> errand = (Errand<?>) Wire.decode(System.in.readAllBytes());
    Thread watch =
        new Thread(() -> giveUpAt(Long.parseLong(arguments[0]), Long.parseLong(arguments[1])));
    watch.setDaemon(true);
    watch.start();
    Runtime.getRuntime().addShutdownHook(new Thread(ErrandMain::reportExit));
    send(BEGUN);
    reply(attempt(errand));
  }

  private static <R> Reply<R> attempt(Errand<R> errand) {
    try {
      return new Reply.Done<>(errand.run());
    } catch (OutOfMemoryError e) {
      return new Reply.Missing<>("the JVM ran out of memory: " + e.getMessage());
    } catch (Throwable thrown) {
      return new Reply.Threw<>(thrown);
    }
  }

  /** For an errand: tells the parent one line of how it is going. */
  public static void tell(String news) throws IOException {
    send(NEWS + news);
  }

  private static void giveUpAt(long millis, long limitMillis) {
    Child.sleep(Math.max(0, millis - System.currentTimeMillis()));
    reply(new Reply.Missing<>(Whereabouts.lateness(limitMillis)));
  }

  /** A signal runs this too, and then the exit status tells the parent. */
  private static void reportExit() {
    Whereabouts.exit().ifPresent(who -> reply(new Reply.Missing<>(who)));
  }

  /** The first reply is the only one, since it ends the JVM. */
  private static synchronized void reply(Reply<?> reply) {
    try {
      send(REPLY + Base64.getEncoder().encodeToString(Wire.encode(reply)));
    } catch (IOException e) {
      System.err.println("cannot reply: " + e);
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
  }

  private static void send(String line) throws IOException {
    PARENT.write(("\n" + line + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
