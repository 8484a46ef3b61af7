package dev.tricolor.workload.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.workload.internal.shared.InputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceCheckTest {
  private static final String START = "a T1 O1 S32 N2\n+ T1 O1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          q T1                                         | 3: 'q' is no operation
          aT1 O2 S8 N0                                 | 3: 'aT1' is no operation
          a T1 O2 S8                                   | 3: 'a' needs the field N
          a T1 O2 S8 N0 O3                             | 3: the field O is given twice
          a T1 O2 S N0                                 | 3: 'S' is no field
          a T1 O2 S1.5 N0                              | 3: 'S1.5' is no field
          a T1 O2 S-8 N0                               | 3: 'S-8' cannot be negative
          a T1 O9223372036854775808 S8 N0              | 3: 'O9223372036854775808' is larger
          a T1 O2 S1073741825 N0                       | 3: S1073741825 is over the limit
          a T1 O2 S8 N4294967297                       | 3: N4294967297 is over the limit
          a T1 O0 S8 N0                                | 3: object 0 is null
          a T2 O1 S8 N0                                | 3: object 1 is allocated again
          w T1 P1 #2 O1                                | 3: slot #2 is out of range
          w T1 P0 #0 O1                                | 3: object 0 is null
          w T1 P1 #0 O7                                | 3: object 7 was never allocated
          - T2 O1                                      | 3: object 1 is not a root of thread 2
          + T1 O1;- T1 O1;- T1 O1;- T1 O1              | 6: object 1 is not a root
          - T1 O1;r T1 O1 F16                          | 4: object 1 was never allocated, or is unr
          w T1 P1 #0 O1;- T1 O1;+ T1 O1                | 5: object 1 was never allocated, or is unr
          c T1 C1 F1 O1;- T1 O1;c T2 C1 F1 O0;r T1 O1  | 6: object 1 was never allocated, or is unr
          a T1 O2 S8 N0;- T2 O2                        | 4: object 2 is not a root of thread 2
          a T1 O2 S8 N0;- T1 O2;r T1 O2                | 5: object 2 was never allocated, or is unr
          w T1 P1 #0 O1;- T1 O1;x T1 L1;+ T1 O1        | 6: object 1 was never allocated, or is unr
          x T1 L1;- T1 O1;r T1 O1;x T2 L0;+ T1 O1      | 7: object 1 was never allocated, or is unr
          x T1 L1;- T1 O1;x T1 L0;x T1 L1;+ T1 O1      | 7: object 1 was never allocated, or is unr
          x T1 L0;x T1 L2;x T1;- T1 O1;+ T1 O1         | 7: object 1 was never allocated, or is unr
          x T1 L1;a T1 O1 S8 N0                        | 4: object 1 is allocated again
          """)
  void aBadLineIsRefusedWithItsFileAndNumber(String lines, String message) {
    assertThatThrownBy(() -> check(START + lines.replace(';', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("t") + ":" + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void everyLineEndingCountsOnce(String ending) {
    assertThatThrownBy(() -> check((START + "\n% note\n?").replace("\n", ending)))
        .hasMessageContaining("t:5:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void marksCaseBlanksAndFieldOrderChangeNothing(String charset) throws IOException {
    String text = "\ufeff A\tn2  s32 o1\u00a0t1 % first\r\n\r\n+ O1 T1 \r\nW o1 #1 V-1 p1 t1";
    assertThat(check(text.getBytes(charset))).isEqualTo(1);
  }

  @Test
  void limitsAreEnforcedAtTheirStatedValues() throws IOException {
    assertThat(check(START + "%".repeat(TextLines.MAX_LENGTH))).isEqualTo(1);
    assertThatThrownBy(() -> check(START + "%".repeat(TextLines.MAX_LENGTH + 1)))
        .hasMessageContaining(":3: the line is longer than 4096");
    String threads =
        IntStream.rangeClosed(0, TraceNames.MAX_THREADS)
            .mapToObj(thread -> "x T" + thread + "\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> check(threads)).hasMessageContaining(":65537: a trace may have");
  }

  @Test
  void aLiveSetLargerThanTheHeapEndsTheCheck() {
    assertThatThrownBy(() -> check(START + "a T1 O2 S8 N100000000"))
        .isInstanceOf(HeapExhaustedException.class)
        .hasMessageContaining("t:3:");
  }

  /** Quadratic if a store made the check walk the list, or the path to its end. */
  @Test
  void aLongListGrowsAtBothEndsAndThenDiesAtOnce() {
    int nodes = 60_000;
    StringBuilder trace = new StringBuilder(START + "a T1 O2 S8 N1\n+ T1 O2\n");
    trace.append("w T1 P1 #0 O2\n- T1 O2\n");
    for (int id = 3; id <= nodes; id++) {
      trace.append("a T1 O" + id + " S8 N1\n+ T1 O" + id + "\n");
      trace.append(
          id % 2 == 0
              ? "w T1 P" + (id - 2) + " #0 O" + id
              : "w T1 P" + id + " #0 O" + Math.max(2, id - 2) + "\nw T1 P1 #0 O" + id);
      trace.append("\n- T1 O" + id + "\n");
    }
    trace.append("r T1 O" + nodes + "\n- T1 O1\n");
    long last = trace.chars().filter(c -> c == '\n').count() + 1;
    assertThatThrownBy(() -> check(trace + "r T1 O" + nodes))
        .hasMessageContaining(":" + last + ": object " + nodes + " was never allocated, or");
  }

  @Test
  void anyDamageGivesACountOrAMessageWithALine() throws IOException {
    byte[] sound =
        (START + "a T2 O2 S9 N1\n+ T2 O2\nw T2 P1 #1 O2\nc T1 C1 F8 O2\n- T2 O2\nr T1 O2 I0\n")
            .getBytes(StandardCharsets.UTF_8);
    String likely = "0129 \n\r%-+#TOPSNCawc";
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = Arrays.copyOf(sound, sound.length - random.nextInt(20));
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        int any = random.nextInt(256);
        damaged[random.nextInt(damaged.length)] =
            (byte) (any < 200 ? likely.charAt(any % likely.length()) : random.nextInt());
      }
      try {
        assertThat(check(damaged)).isBetween(0L, 4L);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).containsPattern("t:\\d+: [ -~]+$");
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 1950);
  }

  private long check(String trace) throws IOException {
    return check(trace.getBytes(StandardCharsets.UTF_8));
  }

  private long check(byte[] trace) throws IOException {
    Path file = folder.resolve("t");
    Files.deleteIfExists(file);
    return TraceCheck.run(new InputFile(Files.write(file, trace)), new TraceNames(), 1 << 26)
        .allocations();
  }
}
