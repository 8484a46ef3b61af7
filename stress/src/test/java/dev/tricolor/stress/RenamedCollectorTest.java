package dev.tricolor.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.RewritingLoader;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.subject.Subject;
import dev.tricolor.stress.internal.rig.Rig;
import dev.tricolor.stress.internal.sharing.Sharing;
import dev.tricolor.stress.internal.sharing.SharingResult;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Loads the collectors again as plug-ins, with other words in the names of their tables, steps and
 * pauses and in their messages. No tool may notice.
 */
class RenamedCollectorTest {
  private static final Pattern RELOADED =
      Pattern.compile("dev\\.tricolor\\.(collectors|gc\\.(trace|space|remembered|internal))\\..*");

  /** Whole words, outside the hyphenated names of settings and barriers. */
  private static final Pattern TELLING =
      Pattern.compile(
          "(?<![\\w-])([Mm]ark(er|ing)?|not marked|cards|Preclean|evacuat\\w+|Relocate|deque|remembered|rescan set)(?![\\w-])");

  private static final ClassLoader OURS = RenamedCollectorTest.class.getClassLoader();
  private static final Catalog BUILT_IN = new Catalog(OURS);
  private static final ClassLoader PLUG_IN =
      new RewritingLoader(
          OURS,
          RELOADED.asMatchPredicate(),
          name -> RewritingLoader.read(OURS, name).map(RenamedCollectorTest::reword));

  @ParameterizedTest
  @ValueSource(strings = {"parallel", "concurrent", "cms", "g1", "shenandoah", "zgc"})
  void theSameStressTestsApply(String collector) {
    Setup original =
        Rig.choose(BUILT_IN, Optional.of(collector), List.of(), Map.of(), Subject.DEFAULTS);
    Setup renamed = renamed(original);

    assertThat(tablesAndSteps(original)).anyMatch(TELLING.asPredicate());
    assertThat(tablesAndSteps(renamed)).noneMatch(TELLING.asPredicate());
    assertThat(races(renamed)).isNotEmpty().isEqualTo(races(original));
    assertThat(repertoireOf(renamed)).isEqualTo(repertoireOf(original));
  }

  @ParameterizedTest
  @CsvSource({"concurrent, ends marking with", "serial, will not find"})
  void aMissingBarrierIsStillALostObject(String collector, String detail) {
    Setup faulty = renamed(BUILT_IN.setup(collector, "none"));
    Verdict verdict = Checker.check(faulty, Bounds.DEFAULT.limitedTo(5000), Optional.empty());

    Fault fault = verdict.found().orElseThrow().finding().fault();
    assertThat(fault.kind()).isEqualTo(Fault.Kind.LOST_OBJECT);
    assertThat(fault.detail()).startsWith(detail);
  }

  @Test
  void sharingStillCountsWhileTheCollectorMarks() {
    Sharing sharing = new Sharing(2, 512);
    Setup original =
        Rig.choose(BUILT_IN, Optional.of("cms"), List.of(), Map.of(), sharing.defaults());

    assertThat(invalidations(sharing.count(renamed(original))))
        .containsKey("marking, black holders")
        .isEqualTo(invalidations(sharing.count(original)));
  }

  private static Repertoire repertoireOf(Setup setup) {
    return new ProbedSetup(setup, MemoryModel.SC)
        .apparatus()
        .measure(setup.settings())
        .repertoire();
  }

  private static Map<String, Long> invalidations(SharingResult result) {
    return result.phases().stream()
        .collect(Collectors.toMap(SharingResult.Phase::name, SharingResult.Phase::invalidations));
  }

  private static List<String> races(Setup setup) {
    return Races.ALL.stream()
        .filter(race -> race.fixture().obstacleIn(Subject.survey(setup)).isEmpty())
        .map(Race::name)
        .toList();
  }

  private static List<String> tablesAndSteps(Setup setup) {
    Machine machine = DryRun.measure(setup);
    return Stream.concat(
            machine.arena().extents().stream().map(ArenaLayout.Extent::name),
            machine.registered(Cycle.class).stream()
                .flatMap(cycle -> cycle.steps().stream())
                .map(Step::name))
        .toList();
  }

  private static Setup renamed(Setup setup) {
    return new Setup(
        RewritingLoader.copyOf(setup.design(), PLUG_IN),
        setup.barriers().stream().map(barrier -> RewritingLoader.copyOf(barrier, PLUG_IN)).toList(),
        setup.settings());
  }

  /** Spells each telling word of a class's strings backwards. */
  private static byte[] reword(byte[] classFile) {
    Remapper strings =
        new Remapper(Opcodes.ASM9) {
          @Override
          public Object mapValue(Object value) {
            return value instanceof String text
                ? TELLING
                    .matcher(text)
                    .replaceAll(word -> new StringBuilder(word.group()).reverse().toString())
                : value;
          }
        };
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile).accept(new ClassRemapper(writer, strings), 0);
    return writer.toByteArray();
  }
}
