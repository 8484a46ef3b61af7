package dev.tricolor.support.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.support.internal.plugin.Plugins;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.agrona.UnsafeApi;
import org.junit.jupiter.api.Test;

class ErrandJvmTest {
  private static final long PATIENCE_MILLIS = 120_000;
  private static final List<Path> CLASS_PATH = new Plugins(List.of()).classPath();

  private enum Mishap implements Errand<String> {
    NONE,
    THROW,
    EXIT,
    HALT,
    KILL,
    CRASH,
    HANG;

    @Override
    public String run() throws InterruptedException {
      System.out.print("noise");
      switch (this) {
        case NONE -> {}
        case THROW -> throw new IllegalStateException("outer", new OwnException());
        case EXIT -> System.exit(0);
        case HALT -> Runtime.getRuntime().halt(0);
        case KILL -> Child.run(List.of("sh", "-c", "kill -9 " + ProcessHandle.current().pid()), 60);
        case CRASH -> UnsafeApi.putLong(1L << 62, 0);
        case HANG -> new Semaphore(0).acquire();
      }
      return "é\nİ";
    }
  }

  private static final class OwnException extends RuntimeException {
    private static final long serialVersionUID = 1;

    @SuppressWarnings({"serial", "unused"}) // It keeps the exception from being serialized.
    private final Object baggage = new Object();
  }

  @Test
  void aResultArrivesWhateverElseIsPrinted() {
    assertThat(run(Mishap.NONE, "-Xlog:class+load")).isEqualTo(new Reply.Done<>("é\nİ"));
  }

  @Test
  void anExceptionArrivesWithItsCauseAndItsStack() {
    Throwable thrown = ((Reply.Threw<String>) run(Mishap.THROW)).thrown();
    assertThat(thrown).isInstanceOf(IllegalStateException.class).hasMessage("outer");
    assertThat(thrown.getCause()).hasToString(OwnException.class.getName());
    assertThat(thrown.getCause().getStackTrace()[0].getClassName()).endsWith("Mishap");
  }

  @Test
  void anEndWithStatusZeroIsNoResult() {
    assertThat(reason(run(Mishap.EXIT))).contains("ErrandJvmTest.java:", "System.exit");
    assertThat(reason(run(Mishap.HALT))).contains("status 0 before it had a result");
  }

  @Test
  void aKilledJvmHasNotCrashed() {
    assertThat(reason(run(Mishap.KILL))).contains("killed by signal 9");
    assertThat(run(Mishap.CRASH)).isInstanceOf(Reply.Crashed.class);
  }

  @Test
  void aJvmThatCannotStartSaysWhy() {
    assertThat(reason(run(Mishap.NONE, "-XX:+UseSerialGC", "-XX:+UseG1GC")))
        .contains("as it started", "Multiple garbage collectors");
    assertThat(reason(new ErrandJvm(List.of(), List.of(Path.of("a:b.jar"))).run(Mishap.NONE, 1)))
        .contains("a:b.jar");
  }

  @Test
  void aJvmThatHangsIsEnded() {
    assertThat(reason(new ErrandJvm(List.of(), CLASS_PATH).run(Mishap.HANG, 800)))
        .startsWith("no result within 0.8 s");
  }

  @Test
  void aHangIsPlacedInThePluginAndNotInWhatItCalls() {
    StackTraceElement[] waiting = {
      new StackTraceElement("app", null, null, "dev.tricolor.collectors.Gang", "wait", "G.java", 1)
    };
    StackTraceElement[] looping = {
      new StackTraceElement(null, "java.base", null, "java.lang.Thread", "yield", "T.java", 2),
      new StackTraceElement(
          "app", null, null, "dev.tricolor.runtime.internal.Memory", "load", "M.java", 3),
      new StackTraceElement("Loops.java", null, null, "my.Loops", "afterStore", "Loops.java", 7)
    };
    assertThat(Whereabouts.ofPlugin(List.of(waiting, looping)).map(Object::toString))
        .contains("plug-in Loops (Loops.java:7)");
  }

  private static Reply<String> run(Mishap errand, String... options) {
    return new ErrandJvm(List.of(options), CLASS_PATH).run(errand, PATIENCE_MILLIS);
  }

  private static String reason(Reply<String> reply) {
    assertThat(reply).isInstanceOf(Reply.Missing.class);
    return ((Reply.Missing<String>) reply).reason();
  }
}
