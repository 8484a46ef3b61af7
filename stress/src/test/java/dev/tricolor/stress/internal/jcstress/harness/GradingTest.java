package dev.tricolor.stress.internal.jcstress.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.stress.internal.jcstress.race.Races;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.w3c.dom.Element;

class GradingTest {
  private static final RaceKind RACE = Races.named("deque");
  private static final long ENOUGH = RACE.minRaced();

  @Test
  void oneFaultAmongMillionsFails() {
    StressResult.Test test = grade(Map.of("ok: fine", 9_000_000L, "fault: lost", 1L));
    assertThat(test.status()).isEqualTo(Status.FAULT);
    assertThat(test.reason()).isEqualTo("lost");
    assertThat(test.faults()).isOne();
    assertThat(test.samples()).isEqualTo(9_000_001);
  }

  @Test
  void anOutcomeThatNobodyDeclaredIsAFault() {
    assertThat(grade(Map.of("ok: fine", ENOUGH, "null", 1L)).status()).isEqualTo(Status.FAULT);
  }

  @Test
  void onlyRoundsThatRacedCountTowardsAPass() {
    assertThat(grade(Map.of("ok: a", ENOUGH - 1, "ok: b", 1L)).status()).isEqualTo(Status.PASSED);
    StressResult.Test few = grade(Map.of("ok: a", ENOUGH - 1, "idle: apart", 9_000_000L));
    assertThat(few.status()).isEqualTo(Status.TOO_FEW_SAMPLES);
    assertThat(few.reason()).contains("apart");
    assertThat(grade(Map.of()).status()).isEqualTo(Status.UNFINISHED);
  }

  @Test
  void aNoteIsNeitherAPassNorAFault() {
    assertThat(grade(Map.of("ok: fine", ENOUGH, "note: odd", 1L)).status()).isEqualTo(Status.NOTED);
  }

  @Test
  void anErrorOfTheRunnerIsNoPass() {
    TestResult result = new TestResult(org.openjdk.jcstress.infra.Status.TIMEOUT_ERROR);
    result.addState("ok: fine", ENOUGH);
    assertThat(Grading.grade(RACE, result).status()).isEqualTo(Status.UNFINISHED);
  }

  @Test
  void aRunIsCompleteOnlyIfEveryTestThatAppliesHasAnAnswer() {
    assertThat(result(Status.PASSED, Status.NOTED, Status.NOT_APPLICABLE).complete()).isTrue();
    assertThat(result(Status.NOT_APPLICABLE).complete()).isFalse();
    for (Status open : List.of(Status.SKIPPED, Status.TOO_FEW_SAMPLES, Status.UNFINISHED)) {
      assertThat(result(Status.PASSED, open).complete()).isFalse();
    }
  }

  @Test
  void aRunThatCouldNotTellHasNoVerdictUnlessItFoundAFault() {
    assertThat(result(Status.PASSED, Status.UNFINISHED).verdict()).isNull();
    assertThat(result(Status.SKIPPED, Status.NOT_APPLICABLE).verdict()).isNull();
    assertThat(result(Status.NOT_APPLICABLE).verdict()).isEqualTo("none-found");
    assertThat(result(Status.TOO_FEW_SAMPLES, Status.SKIPPED).verdict()).isEqualTo("none-found");
    assertThat(result(Status.UNFINISHED, Status.FAULT).verdict()).isEqualTo("fault");
    assertThat(result(Status.UNFINISHED, Status.FAULT).whyNoVerdict()).isNull();
  }

  @Test
  void junitXmlShowsOnlyAPassAsOneAndKeepsTextAsText() throws Exception {
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(JUnitXml.bytes(result(Status.values()))))
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors", "skipped").map(suite::getAttribute))
        .containsExactly("7", "1", "1", "4");
    assertThat(suite.getElementsByTagName("skipped").getLength()).isEqualTo(4);
    assertThat(((Element) suite.getElementsByTagName("failure").item(0)).getAttribute("message"))
        .isEqualTo("fault: <a>&\"é?");
  }

  private static StressResult.Test grade(Map<String, Long> outcomes) {
    TestResult result = new TestResult(org.openjdk.jcstress.infra.Status.NORMAL);
    outcomes.forEach(result::addState);
    return Grading.grade(RACE, result);
  }

  private static StressResult result(Status... statuses) {
    return StressResult.of(
        new StressResult.Config("cms", List.of("card"), List.of(), 1, Map.of(), Map.of()),
        new StressResult.Host("any", 2, "17"),
        Stream.of(statuses).map(GradingTest::ended).toList());
  }

  private static StressResult.Test ended(Status status) {
    boolean ran =
        !List.of(Status.NOT_APPLICABLE, Status.SKIPPED, Status.UNFINISHED).contains(status);
    return new StressResult.Test("deque", "", status, "<a>&\"é\0", ran ? 1 : 0, 0, 0, Map.of());
  }
}
