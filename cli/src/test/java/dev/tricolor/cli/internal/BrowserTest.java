package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The checks that every page is held to can fail. */
class BrowserTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  @Test
  void scriptErrorsAndRequestsAreNoticed(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("beside.css"), "p { color: red }");
    BROWSER.open(
        Files.writeString(
            directory.resolve("page.html"),
            "<!doctype html><link rel=stylesheet href=beside.css><script>missing()</script>"));

    assertThat(BROWSER.complaints())
        .satisfiesExactly(
            error -> assertThat(error).startsWith("console:").contains("missing is not defined"),
            request -> assertThat(request).startsWith("request:").endsWith("beside.css"));
  }
}
