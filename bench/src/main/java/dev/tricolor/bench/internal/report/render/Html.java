package dev.tricolor.bench.internal.report.render;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.support.internal.text.TextFile;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One file that needs no other: the sections as JSON, and the scripts that draw them. */
public final class Html {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Tricolor report</title>
      <link rel="icon" href="data:,">
      <style>%s%s</style>
      <body>
      <noscript>This report needs JavaScript. "tricolor report --markdown" writes one that does not.</noscript>
      <script type="application/json" id="data">%s</script>
      <script>/* uPlot: %s*/
      %s</script>
      <script>%s</script>
      </html>
      """;

  record Data(List<Section> sections, List<Pen> pens) {}

  private Html() {}

  public static String of(List<Section> sections) {
    String json;
    try {
      json = new ObjectMapper().writeValueAsString(new Data(sections, Pen.all()));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    return PAGE.formatted(
        resource(UPLOT + "dist/uPlot.min.css"),
        resource("report.css"),
        // With no "<" in it, no name can end the script element.
        json.replace("<", "\\u003c"),
        resource(UPLOT + "LICENSE"),
        resource(UPLOT + "dist/uPlot.iife.min.js"),
        Stream.of("parts.js", "panel.js", "timeline.js", "heapmap.js", "page.js")
            .map(Html::resource)
            .collect(Collectors.joining("\n")));
  }

  private static String resource(String name) {
    return TextFile.resource(Html.class, name);
  }
}
