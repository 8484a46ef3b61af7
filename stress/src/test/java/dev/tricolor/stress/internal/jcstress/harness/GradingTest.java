package dev.tricolor.stress.internal.jcstress.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openjdk.jcstress.infra.Status.NORMAL;
import static org.openjdk.jcstress.infra.Status.TIMEOUT_ERROR;

import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.race.RepeatedStores;
import dev.tricolor.stress.internal.jcstress.subject.ForkWatch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.NodeType;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.vm.CompileMode;
import org.w3c.dom.Element;

class GradingTest {
  private static final Race RACE = Races.named("preclean");
  private static final long ENOUGH = RACE.minRaced();

  @Test
  void oneFaultAmongMillionsFails() throws IOException {
    StressResult.Test test = grade(RACE, Map.of("raced, kept", 9_000_000L, "apart, lost", 1L));
    assertThat(test.status()).isEqualTo(Status.FAULT);
    assertThat(test.reason()).contains("left clean");
    assertThat(test.faults()).isOne();
    assertThat(test.samples()).isEqualTo(9_000_001);
  }

  @Test
  void anOutcomeThatNobodyDeclaredIsAFault() throws IOException {
    assertThat(grade(RACE, Map.of("raced, kept", ENOUGH, "null, null", 1L)).status())
        .isEqualTo(Status.FAULT);
  }

  @Test
  void onlySamplesThatRacedCountTowardsAPassAndForksAddUp() throws IOException {
    Grading grading = new Grading(RACE);
    grading.add(
        Tier.C1, fork(RACE, NORMAL, Map.of("raced, kept", ENOUGH - 1, "apart, kept", ENOUGH)));
    assertThat(grading.grade().status()).isEqualTo(Status.TOO_FEW_SAMPLES);
    grading.add(Tier.C2, fork(RACE, NORMAL, Map.of("raced, kept", 1L)));
    assertThat(grading.grade().status()).isEqualTo(Status.PASSED);
    assertThat(grading.grade().outcomes()).containsEntry("raced, kept", ENOUGH);
    assertThat(grading.grade().tiers()).isEqualTo(Map.of("C1", 2 * ENOUGH - 1, "C2", 1L));
  }

  @Test
  void aNoteIsNeitherAPassNorAFault() throws IOException {
    StressResult.Test test =
        grade(Races.named("dirty-card"), Map.of("raced, 0 writes", ENOUGH, "raced, 12 writes", 2L));
    assertThat(test.status()).isEqualTo(Status.NOTED);
    assertThat(RepeatedStores.writesIn(test.outcomes())).isEqualTo(24);
  }

  @Test
  void anErrorOfTheRunnerIsNoPass() throws IOException {
    Grading grading = new Grading(RACE);
    grading.add(Tier.C1, fork(RACE, TIMEOUT_ERROR, Map.of("raced, kept", ENOUGH)));
    assertThat(grading.grade().status()).isEqualTo(Status.UNFINISHED);
  }

  @Test
  void aFaultCountsEvenIfItsForkThenHangs() throws IOException {
    TestResult hung = fork(RACE, TIMEOUT_ERROR, Map.of());
    hung.addVMErrs(List.of(ForkWatch.FAULT + "lost", ForkWatch.NO_RESULT + "stuck"));
    Grading grading = new Grading(RACE);
    grading.add(Tier.C1, hung);
    assertThat(grading.grade().status()).isEqualTo(Status.FAULT);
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

  private static StressResult.Test grade(Race race, Map<String, Long> outcomes) throws IOException {
    Grading grading = new Grading(race);
    grading.add(Tier.C1, fork(race, NORMAL, outcomes));
    return grading.grade();
  }

  private static TestResult fork(
      Race race, org.openjdk.jcstress.infra.Status status, Map<String, Long> outcomes)
      throws IOException {
    TestResult result = new TestResult(status);
    result.setConfig(
        new TestConfig(
            Forks.options(),
            TestList.getInfo(race.test().getName()),
            0,
            List.of(),
            CompileMode.UNIFIED,
            new SchedulingClass(AffinityMode.NONE, 2, NodeType.PACKAGE)));
    outcomes.forEach(result::addState);
    return result;
  }

  private static StressResult result(Status... statuses) {
    return StressResult.of(
        new StressResult.Config(
            "cms", List.of("card"), List.of(), 1, null, false, Map.of(), Map.of()),
        new StressResult.Host("any", 2, "17", true),
        Stream.of(statuses).map(GradingTest::ended).toList(),
        1);
  }

  private static StressResult.Test ended(Status status) {
    boolean ran =
        !List.of(Status.NOT_APPLICABLE, Status.SKIPPED, Status.UNFINISHED).contains(status);
    return new StressResult.Test(
        "deque", "", "", 2, status, "<a>&\"é\0", ran ? 1 : 0, 0, 0, Map.of(), List.of(), Map.of());
  }
}
