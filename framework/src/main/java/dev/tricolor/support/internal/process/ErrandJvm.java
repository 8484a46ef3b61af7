package dev.tricolor.support.internal.process;

import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Runs each errand in a {@link ChildJvm} of this JVM's JDK. The errand and its reply travel through
 * pipes, so no directory has to be writable and no file is left behind.
 *
 * @param options besides those that every heap needs
 */
public record ErrandJvm(List<String> options, List<Path> classPath) {
  /** The child gives up this long before it would be killed, and says where it was. */
  private static final long LAST_WORDS_MILLIS = 500;

  private static final int SIGNALLED = 128;
  private static final int MAX_QUOTED = 400;

  /** The JVM is killed if it has not ended after {@code limitMillis}. */
  public <R> Reply<R> run(Errand<R> errand, long limitMillis) {
    return run(errand, limitMillis, news -> {});
  }

  /** The listener hears, on a thread of its own, what the errand {@link ErrandMain#tell}s. */
  public <R> Reply<R> run(Errand<R> errand, long limitMillis, Consumer<String> listener) {
    Consumer<String> lines =
        line -> {
          if (line.startsWith(ErrandMain.NEWS)) {
            listener.accept(line.substring(ErrandMain.NEWS.length()));
          }
        };
    long giveUpMillis = System.currentTimeMillis() + limitMillis - LAST_WORDS_MILLIS;
    try {
      Child.Exit exit =
          jvm(List.of(Long.toString(giveUpMillis), Long.toString(limitMillis)))
              .run(Wire.encode(errand), limitMillis, lines);
      Optional<String> reply =
          exit.out().lines().filter(line -> line.startsWith(ErrandMain.REPLY)).findFirst();
      return reply.isPresent()
          ? decode(reply.get())
          : withoutReply(exit, Whereabouts.late(limitMillis));
    } catch (BadInputException cannotStart) {
      return new Reply.Missing<>(String.valueOf(cannotStart.getMessage()));
    } catch (IOException | ClassNotFoundException | IllegalArgumentException e) {
      return new Reply.Missing<>("a message between the two JVMs is unreadable: " + e);
    }
  }

  private ChildJvm jvm(List<String> arguments) {
    String temporary = System.getProperty("java.io.tmpdir");
    List<String> all = new ArrayList<>(ChildJvm.HEAP_HOST);
    all.addAll(
        List.of("-XX:+ErrorFileToStderr", "-XX:-UsePerfData", "-Djava.io.tmpdir=" + temporary));
    all.addAll(options);
    return new ChildJvm(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        all,
        classPath.stream().map(Path::toString).toList(),
        ErrandMain.class.getName(),
        arguments,
        Path.of("."));
  }

  @SuppressWarnings("unchecked") // The child replies to the errand that it was sent.
  private static <R> Reply<R> decode(String line) throws IOException, ClassNotFoundException {
    return (Reply<R>)
        Wire.decode(Base64.getDecoder().decode(line.substring(ErrandMain.REPLY.length())));
  }

  private static <R> Reply<R> withoutReply(Child.Exit exit, String late) {
    boolean begun = exit.out().contains(ErrandMain.BEGUN);
    if (begun && ChildJvm.reportsCrash(exit.out())) {
      return new Reply.Crashed<>();
    } else if (exit.timedOut()) {
      return new Reply.Missing<>(
          late + (begun ? Whereabouts.LATE_CAUSES : ": the machine is too busy to start a JVM"));
    }
    String ending =
        exit.status() > SIGNALLED
            ? "was killed by signal " + (exit.status() - SIGNALLED)
            : "ended with status " + exit.status();
    return new Reply.Missing<>(
        "the JVM " + ending + (begun ? " before it had a result" : " as it started") + said(exit));
  }

  private static String said(Child.Exit exit) {
    String text =
        (exit.out() + "\n" + exit.err())
            .lines()
            .filter(
                line ->
                    !line.equals(ErrandMain.BEGUN)
                        && !line.startsWith(ErrandMain.NEWS)
                        && !line.startsWith("\t"))
            .map(line -> line.replaceFirst("^#", "").strip())
            .filter(line -> !line.isEmpty())
            .limit(3)
            .collect(Collectors.joining(" "));
    return text.isEmpty() ? "" : ": " + text.substring(0, Math.min(text.length(), MAX_QUOTED));
  }
}
