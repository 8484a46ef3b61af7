package dev.tricolor.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.Browser;
import dev.tricolor.cli.internal.Invocation;
import dev.tricolor.stress.internal.explorer.check.StoryPage;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.remote.RemoteWebDriver;

class StoryPageTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  private static final String UNFENCED =
      """
      import dev.tricolor.barrier.*;
      import dev.tricolor.memory.Memory;

      public record Unfenced(Memory memory, CardTable cards) implements Barrier {
        @Override
        public void afterStore(BarrierContext thread, long holder, long slot, long value) {
          if (memory.loadByte(cards.cardFor(slot)) != CardTable.DIRTY) {
            memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
          }
        }
      }
      """;

  private static final String MOVE =
      """
      record Home 2 old
      record Other 1 old
      record Hidden 0 old
      link Other.0 Hidden
      mutator Home Other
        load Other.0
        store Other.0 null
        store Home.1 Other
        store Home.0 Hidden
        drop Hidden
      cycles concurrent
      """;

  @TempDir Path directory;

  @Test
  void aFaultIsDrawnAsItIsToldAndItsReplayDrawsTheSame() throws IOException {
    Path page = directory.resolve("a fault.html");
    Path saved = directory.resolve("fault.json");
    Invocation found =
        Invocation.of(
            "check --collector cms --memory tso --executions 20000 --json - --barrier",
            Files.writeString(directory.resolve("Unfenced.java"), UNFENCED),
            "--scenario",
            Files.writeString(directory.resolve("move.txt"), MOVE),
            "--save",
            saved,
            "--report",
            page);
    assertThat(found.status()).as(found.err()).isOne();
    Path again = directory.resolve("again.html");
    assertThat(Invocation.of("check --replay", saved, "--report", again).status()).isOne();

    assertThat(BROWSER.open(page).getTitle()).startsWith("Lost object Hidden under TSO");
    List<String> actions = BROWSER.texts("#steps .action");
    assertThat(found.json().get("steps"))
        .zipSatisfy(
            actions.subList(1, actions.size()),
            (told, drawn) -> assertThat(told.asText()).contains(drawn));
    List<String> heaps = heaps();
    assertThat(heaps).anyMatch(heap -> heap.contains("waits → Hidden"));
    assertThat(BROWSER.texts(".box .name"))
        .containsExactlyInAnyOrder("mutator", "Home", "Other", "Hidden");
    assertThat(BROWSER.texts(".box.white .name")).containsExactly("Hidden");
    assertThat(BROWSER.texts("#words li")).anyMatch(box -> box.matches("Home: .*0 → Hidden.*"));

    BROWSER.open(again);
    assertThat(heaps()).isEqualTo(heaps);
  }

  @Test
  void keysAndButtonsStepThroughColoursAndStoreBuffers() throws IOException {
    open("A", "B");
    assertThat(fillOf("A")).isEqualTo("rgb(180, 185, 191)");
    assertThat(fillOf("B")).isEqualTo("rgb(255, 255, 255)");
    assertThat(BROWSER.texts("#buffers td")).containsOnly("empty");

    BROWSER.find("body").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_RIGHT);
    assertThat(BROWSER.find("#position").getText()).isEqualTo("Step 1 of 3");
    assertThat(BROWSER.texts("#buffers .store")).containsExactly("A.0 = B");
    assertThat(BROWSER.texts(".arrow.waiting text")).containsExactly(".0 waits");

    BROWSER.find("#next").click();
    assertThat(fillOf("A")).isEqualTo("rgb(27, 31, 36)");
    assertThat(BROWSER.texts(".box:has(.ring) .name")).containsExactly("A");

    BROWSER.find("body").sendKeys(Keys.END, Keys.ARROW_RIGHT);
    assertThat(BROWSER.find("#position").getText()).isEqualTo("Step 3 of 3: the fault");
    assertThat(BROWSER.texts(".arrow.waiting, #buffers .store")).isEmpty();
    assertThat(BROWSER.texts(".arrow.changed text")).containsExactly(".0");

    BROWSER.find("#steps button").click();
    assertThat(BROWSER.find("#position").getText()).isEqualTo("Start");
  }

  @Test
  void aStepIsSavedAsAFigureThatStandsAlone() throws IOException {
    RemoteWebDriver page = open("A", "<B>");
    BROWSER.find("#next").click();
    page.executeScript(
        "HTMLAnchorElement.prototype.click = function () { window.saved = [this.download, this.href]; }");

    BROWSER.find("#save").click();

    List<?> saved = (List<?>) page.executeScript("return window.saved");
    assertThat(saved.get(0)).isEqualTo("step-1.svg");
    String svg =
        URLDecoder.decode(saved.get(1).toString().split(",", 2)[1], StandardCharsets.UTF_8);
    BROWSER.open(Files.writeString(directory.resolve("step.svg"), svg));
    assertThat(BROWSER.texts(".box .name")).contains("A", "<B>");
    assertThat(BROWSER.find(".box.grey rect").getCssValue("fill")).isEqualTo("rgb(180, 185, 191)");
    assertThat(BROWSER.texts("svg > title")).singleElement().asString().startsWith("Step 1 of 3");
  }

  @Test
  void markupInNamesStaysText() throws IOException {
    String odd = "</script><!--<em>\"a\" &amp; $1 \\ {{story.css}} é\u2028</em>";
    RemoteWebDriver page = open(odd, "__proto__");
    BROWSER.find("#next").click();

    assertThat(BROWSER.texts("em")).isEmpty();
    assertThat(page.getTitle()).startsWith("</script><!--<em>");
    assertThat(BROWSER.texts("#subject, #heading, #text")).containsOnly(odd);
    assertThat(BROWSER.texts(".box title")).contains(odd + " at 0x40", "__proto__ at 0x80");
    assertThat(BROWSER.texts("#buffers .store")).containsExactly(odd + ".0 = __proto__");
  }

  @Test
  void withoutAFaultThePageSaysWhatWasSearched() {
    Path page = directory.resolve("clean.html");
    Invocation clean = Invocation.of("check --collector serial --executions 5 --report", page);
    assertThat(clean.status()).as(clean.err()).isZero();

    BROWSER.open(page);
    assertThat(BROWSER.find("#story").isDisplayed()).isFalse();
    assertThat(BROWSER.find("#text").getText()).isEqualTo(clean.out().stripTrailing());
  }

  @Test
  void aPageNeverReplacesAnInputAndABadPathIsRefused() throws IOException {
    Path scenario = Files.writeString(directory.resolve("move.txt"), MOVE);
    Invocation.of("check --collector cms --scenario", scenario, "--report", scenario)
        .assertFails(2, "move.txt");
    Invocation.of("check --replay", scenario, "--report", scenario).assertFails(2, "move.txt");
    assertThat(scenario).hasContent(MOVE);
    Invocation.of("check --collector cms --report", directory).assertFails(2, "a directory");
    Invocation.of("check --zoo --report", scenario).assertFails(2, "--report", "--zoo");
  }

  /** The heap in words at each step, which leaves the page at the last. */
  private static List<String> heaps() {
    List<String> heaps = new ArrayList<>();
    for (int steps = BROWSER.texts("#steps li").size(); steps > 0; steps--) {
      heaps.addAll(BROWSER.texts("#words"));
      BROWSER.find("body").sendKeys(Keys.ARROW_RIGHT);
    }
    return heaps;
  }

  private static String fillOf(String name) {
    int box = BROWSER.texts(".box .name").indexOf(name) + 1;
    return BROWSER.find(".box:nth-child(" + box + ") rect").getCssValue("fill");
  }

  /** A store that waits while its holder is scanned. The holder's name is every heading too. */
  private RemoteWebDriver open(String holder, String target) throws IOException {
    String store = holder + ".0 = " + target;
    record Heap(String holder, String target) {
      Snapshot with(
          Snapshot.Colour colour, List<Snapshot.Edge> edges, List<Snapshot.Buffered> waiting) {
        return new Snapshot(
            List.of(
                new Snapshot.Item(holder, 0x40, false, colour, "dirty", edges),
                new Snapshot.Item(target, 0x80, false, Snapshot.Colour.WHITE, "", List.of())),
            List.of(new Snapshot.Root("mutator", false, List.of(holder))),
            waiting);
      }
    }
    Heap heap = new Heap(holder, target);
    List<Snapshot.Buffered> waiting = List.of(new Snapshot.Buffered("mutator", store));
    List<Snapshot.Edge> stored = List.of(new Snapshot.Edge(0, target));
    Story story =
        new Story(
            holder,
            holder,
            heap.with(Snapshot.Colour.GREY, List.of(), List.of()),
            List.of(
                new Story.Step(
                    "mutator", store, holder, heap.with(Snapshot.Colour.GREY, List.of(), waiting)),
                new Story.Step(
                    "collector", "scans", "", heap.with(Snapshot.Colour.BLACK, List.of(), waiting)),
                new Story.Step(
                    "mutator", "drains", "", heap.with(Snapshot.Colour.BLACK, stored, List.of()))));
    byte[] page = StoryPage.of(holder, holder, Optional.of(story));
    return BROWSER.open(Files.write(directory.resolve("story.html"), page));
  }
}
