package dev.tricolor.bench.internal.report.render;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.report.page.Observation;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tidy data: a row for each value, and one for each invocation that gave none. */
public final class Csv {
  /**
   * A spreadsheet would run these as formulas. An apostrophe is guarded too, so that it can be
   * undone.
   */
  private static final Pattern FORMULA = Pattern.compile("^(?=\\s*[-=+@＝＋－＠]|[\\t\\r'])");

  private Csv() {}

  public static String of(List<Observation> observations) {
    StringWriter text = new StringWriter();
    CsvMapper mapper =
        CsvMapper.builder().enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS).build();
    try (SequenceWriter rows = mapper.writer().writeValues(text)) {
      rows.write(
          Stream.concat(Observation.KEYS.stream(), Stream.of("measure", "x", "value")).toList());
      for (Observation each : observations) {
        if (each.measures().isEmpty()) {
          rows.write(row(each, "", "", ""));
        }
        for (Map.Entry<String, Double> measure : each.measures().entrySet()) {
          rows.write(row(each, measure.getKey(), "", measure.getValue()));
        }
        for (Map.Entry<String, Curve> named : each.curves().entrySet()) {
          Curve curve = named.getValue();
          for (int i = 0; i < curve.x().size(); i++) {
            rows.write(row(each, "curve." + named.getKey(), curve.x().get(i), curve.y().get(i)));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static List<Object> row(Observation of, Object... values) {
    return Stream.concat(
            Observation.KEYS.stream().map(key -> of.keys().getOrDefault(key, "")),
            Stream.of(values))
        .map(
            field -> field instanceof String name ? FORMULA.matcher(name).replaceFirst("'") : field)
        .toList();
  }
}
