package dev.tricolor.cli.internal.report;

import static dev.tricolor.cli.internal.report.SampleExperiment.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.Browser;
import dev.tricolor.cli.internal.Invocation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;

class ReportPageTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  /** For each chart in a selector, its pixels that are neither grey nor blank. */
  private static final String COLOURED_PIXELS =
      """
      return [...document.querySelectorAll(arguments[0] + " .uplot canvas")].map((canvas) => {
        const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
        let coloured = 0;
        for (let i = 0; i < pixels.length; i += 4) coloured += Math.abs(pixels[i] - pixels[i + 2]) > 80;
        return coloured;
      });
      """;

  @TempDir Path directory;
  private RemoteWebDriver driver;

  @Test
  void aRunIsDrawnAndItsTimelineZooms() {
    open("run ring --param messages=8000 --param window=200 --heap 2m --collector cms --report");
    assertThat(BROWSER.texts("h3"))
        .contains("Heap occupancy", "Heap map", "Request latency", "Minimum mutator utilisation");
    List<Long> whole = colouredPixels(".timeline");
    assertThat(colouredPixels("main")).hasSize(6).allMatch(pixels -> pixels > 50);
    new Actions(driver).dragAndDropBy(BROWSER.find(".timeline .u-over"), 200, 0).perform();
    assertThat(colouredPixels(".timeline").get(1))
        .as("the lanes follow")
        .isNotEqualTo(whole.get(1));
    new Actions(driver).doubleClick(BROWSER.find(".timeline .u-over")).perform();
    assertThat(colouredPixels(".timeline").get(1)).isEqualTo(whole.get(1));
    new Actions(driver).moveToElement(BROWSER.find(".heapmap .u-over")).perform();
    assertThat(BROWSER.find(".tip").getText()).contains("% objects", "of holes");
  }

  @Test
  void anExperimentIsDrawnWithItsMarksAndItsNamesStayText() {
    open("report", SampleExperiment.store(directory.resolve("experiment")), "--out");
    assertThat(BROWSER.texts("h2"))
        .containsExactly("study: heaps", "study: " + HOSTILE, "study: plabs", "study: threads");
    assertThat(BROWSER.texts("img")).isEmpty();
    assertThat(BROWSER.texts(".note")).contains("g1: exhausted at 2x", "g1: disturbed at 6x");
    assertThat(BROWSER.texts("td.alike")).contains("≈ 1.010 [0.965, 1.057]");
    assertThat(colouredPixels("main")).hasSizeGreaterThan(20).allMatch(pixels -> pixels > 20);

    long bothLines = colouredPixels("#section-1").get(0);
    BROWSER.find(".legend button").click();
    assertThat(colouredPixels("#section-1").get(0)).isBetween(1L, bothLines - 100);

    assertThat(colouredPixels(".extra")).isEmpty();
    WebElement folded = BROWSER.find(".extra summary");
    folded.click();
    assertThat(colouredPixels(".extra")).hasSize(2).allMatch(pixels -> pixels > 20);
    assertThat(BROWSER.texts(".legend span")).contains(HOSTILE);
  }

  @Test
  void aRunWithoutPausesOrRequestsAndAStoredOneShareAPage() {
    Path bare = directory.resolve("bare.json");
    Invocation.of(
        "run binary-trees --param depth=4 --collector epsilon --heap 1m --map-columns 1 --json",
        bare);
    open("report", bare, RunReportTest.SAMPLE, "--out");
    assertThat(BROWSER.texts("nav a")).containsExactly("binary-trees on epsilon", "ring on serial");
    assertThat(BROWSER.texts("#section-1 h3"))
        .contains("Heap occupancy")
        .doesNotContain("Request latency");
  }

  /** The page's path is the command's last word. */
  private void open(String line, Object... more) {
    Path page = directory.resolve("page.html");
    Invocation done =
        Invocation.of(line, Stream.concat(Arrays.stream(more), Stream.of(page)).toArray());
    assertThat(done.status()).as(done.err()).isZero();
    driver = BROWSER.open(page);
  }

  /** It first lets the page draw whatever it has been asked to. */
  private List<Long> colouredPixels(String selector) {
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    return ((List<?>) driver.executeScript(COLOURED_PIXELS, selector))
        .stream().map(Long.class::cast).toList();
  }
}
