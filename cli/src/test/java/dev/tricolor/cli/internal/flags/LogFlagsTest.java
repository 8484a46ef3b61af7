package dev.tricolor.cli.internal.flags;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogFlagsTest {
  private static final String RUN = "run binary-trees --param depth=10 --heap 2m ";
  private static final Pattern PAUSE = Pattern.compile("(?m)Pause .*\\dms$");

  private final Path directory;

  LogFlagsTest(@TempDir Path directory) {
    this.directory = directory;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xlog:gc*:file=DIR/gc.log",
        "-Xlog:gc:DIR/gc.log",
        "-Xlog::file=DIR/gc.log::filecount=0",
        "-Xlog:GC*=debug,safepoint:file=\"DIR/gc.log\":time,uptime:filecount=5,filesize=10M",
        "-Xlog:disable -Xlog:all=warning:stderr -Xlog:gc:DIR/gc.log -Xlog:gc+heap:DIR/gc.log",
        "-XX:+PrintGCDetails -XX:+PrintGCDateStamps -XX:+UseGCLogFileRotation -Xloggc:DIR/gc.log",
        "--log DIR/gc.log -Xlog:gc:DIR/./gc.log",
        "--log DIR/gc.log -Xlog:disable"
      })
  void theLogGoesToTheFileThatAFlagNames(String flags) throws IOException {
    Invocation run = run(flags + " --json -");
    assertThat(pauses(Files.readString(directory.resolve("gc.log")))).isEqualTo(counted(run));
    assertThat(pauses(run.err())).isZero();
    assertThat(names()).containsExactly("gc.log");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xlog:gc",
        "-Xlog:gc*:stdout",
        "-verbose:gc",
        "-XX:+PrintGCDetails",
        "-Xlog:gc:stderr -Xlog:gc --log=/dev/stderr"
      })
  void aLogOnAStandardStreamAppearsOnceAndLeavesTheJsonWhole(String flags) {
    Invocation run = run(flags + " --json -");
    assertThat(pauses(run.err())).isEqualTo(counted(run));
  }

  @Test
  void withoutJsonTheLogComesBeforeTheSummary() {
    Invocation run = run("-Xlog:gc");
    assertThat(run.out()).startsWith("[").containsPattern("(?s)Pause Young.*\nchecksum");
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xlog:gc -Xlog:disable",
        "-Xlog:gc -Xlog:gc=off",
        "-Xlog:class+load",
        "-Xlog:gc=warning"
      })
  void aLogThatIsNotSelectedIsNotWritten(String flags) {
    Invocation run = run(flags + " --json -");
    assertThat(counted(run)).isPositive();
    assertThat(run.err()).startsWith("tricolor: ignoring -Xlog:").hasLineCount(1);
  }

  @Test
  void theNameMayHoldTheProcessAndTheTimeAndInQuotesAColon() throws IOException {
    run("-Xlog:gc:file=\"DIR/a:%p-%t.log\":uptime");
    assertThat(names())
        .singleElement()
        .asString()
        .matches(
            "a:"
                + ProcessHandle.current().pid()
                + "-\\d{4}-\\d\\d-\\d\\d_\\d\\d-\\d\\d-\\d\\d\\.log");
  }

  @Test
  void anEarlierLogIsKeptUnderANumber() throws IOException {
    Files.writeString(directory.resolve("gc.log"), "the server's");
    run("-Xlog:gc:DIR/gc.log");
    run("-Xlog:gc:DIR/gc.log");
    assertThat(names()).containsExactly("gc.log", "gc.log.0", "gc.log.1");
    assertThat(directory.resolve("gc.log.0")).hasContent("the server's");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -Xlog:safepiont | did you mean 'safepoint'?
          -Xlog:gc=loud | no level 'loud'
          -Xlog:gc:stdout:colour | no decorator 'colour'
          -Xlog:gc:DIR/gc.log::files=2 | 'files=2' is no option
          -Xlog:gc:file= | needs the name of a file
          -Xlog:gc:file="DIR/gc.log | not closed
          -Xlog:gc:DIR/missing/gc.log | no such directory
          """)
  void aFaultyFlagIsRefusedUnlessSuchFlagsAreToBeIgnored(String flag, String message) {
    run(flag).assertFails(2, message);
    Invocation lenient = run(flag + " -XX:+IgnoreUnrecognizedVMOptions");
    assertThat(lenient.status()).isZero();
    assertThat(lenient.err()).contains("ignoring -Xlog:");
  }

  @Test
  void theLogCannotReplaceTheResult() {
    run("-Xlog:gc:DIR/out --json DIR/out").assertFails(2, "already uses that file");
  }

  private Invocation run(String flags) {
    return Invocation.of(
        RUN,
        Stream.of(flags.split(" "))
            .map(word -> word.replace("DIR", directory.toString()))
            .toArray());
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static long counted(Invocation run) {
    assertThat(run.status()).as(run.err()).isZero();
    long count = run.json().at("/pauses/count").asLong();
    assertThat(count).isPositive();
    return count;
  }

  private static long pauses(String log) {
    return PAUSE.matcher(log).results().count();
  }
}
