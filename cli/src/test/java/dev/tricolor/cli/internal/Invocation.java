package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command in this JVM, and what came of it. */
public record Invocation(int status, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** The line is split at spaces; each further argument is one word. */
  public static Invocation of(String line, Object... more) {
    String[] words =
        Stream.concat(
                Arrays.stream(line.split(" ")).filter(word -> !word.isEmpty()),
                Arrays.stream(more).map(Object::toString))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Tricolor.execute(words, new PrintWriter(out), new PrintWriter(err));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The JSON result of a command that must succeed. */
  public static JsonNode result(String line, Object... more) {
    Invocation done =
        of(line, Stream.concat(Arrays.stream(more), Stream.of("--json", "-")).toArray());
    assertThat(done.status).as(done.err).isZero();
    return done.json();
  }

  public JsonNode json() {
    try {
      return JSON.readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void assertFails(int expected, String... words) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }
}
