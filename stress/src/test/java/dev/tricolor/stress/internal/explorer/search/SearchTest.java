package dev.tricolor.stress.internal.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.execution.Population;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import dev.tricolor.stress.internal.explorer.probe.Sites;
import dev.tricolor.stress.internal.explorer.subject.Change;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Unreached;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.model.MemoryModel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What a search reaches, and that it does not depend on its threads. */
class SearchTest {
  private static final Catalog CATALOG = Catalog.shared(Setup.class.getClassLoader());
  private static final String CALLED = "tricolor.test.called.";

  @Test
  void theSameExecutionsRunOnAnyNumberOfThreads() {
    Setup sound = CATALOG.setup("cms");
    Setup faulty = Zoo.named("card-unreleased").faulty();

    for (int threads : List.of(2, 5)) {
      assertThat(summary(sound, threads, 1200)).isEqualTo(summary(sound, 1, 1200));
    }
    assertThat(summary(faulty, 3, 20_000))
        .isEqualTo(summary(faulty, 1, 20_000))
        .doesNotContain(Optional.empty());
  }

  @Test
  void everyMethodOfAMutatorIsInSomeGeneratedProgram() {
    List<Change> spies =
        Stream.of(
                "Actor", "Locals", "Population", "SlotOps", "DataOps", "ReferenceOps", "MonitorOps")
            .map(
                name ->
                    new Change(
                        Population.class.getPackageName() + "." + name, SearchTest::noteCalls))
            .toList();
    Bounds bounds = Bounds.DEFAULT.under(MemoryModel.SC).limitedTo(20_000);

    try (Crew crew =
        new Crew(new ProbedSetup(CATALOG.setup("semispace"), bounds.weakest(), spies))) {
      assertThat(new Search(crew, bounds, Optional.empty()).find()).isEmpty();
    }

    assertThat(
            Stream.of(Mutator.class.getMethods())
                .map(each -> each.getName() + Type.getMethodDescriptor(each)))
        .allMatch(method -> System.getProperty(CALLED + method) != null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"g1", "shenandoah", "zgc"})
  void itReachesTheCollectorsOwnThreadSeveralWorkersAndMarkingWithoutAtomics(String collector) {
    Bounds bounds = Bounds.DEFAULT.limitedTo(3000);
    try (Crew crew = new Crew(new ProbedSetup(CATALOG.setup(collector), bounds.weakest()))) {
      Search search = new Search(crew, bounds, Optional.empty());

      assertThat(search.find()).isEmpty();

      assertThat(search.linesRun())
          .extracting(Sites.Line::method)
          .contains("runUntilIdle", "help", "steal", "drainInBatches");
      Unreached unreached = search.coverage().unreached();
      assertThat(unreached.collectorLinesRun())
          .isBetween(unreached.collectorLines() / 2, unreached.collectorLines() - 1);
      assertThat(unreached.collector()).isNotEmpty();
      assertThat(search.coverage().parts())
          .containsKeys("deque", "forwarding", "sweeping", "safepoints");
    }
  }

  private static List<Object> summary(Setup setup, int threads, int executions) {
    Bounds bounds = Bounds.DEFAULT.limitedTo(executions);
    try (Crew crew = new Crew(new ProbedSetup(setup, bounds.weakest()), threads, Witness.NONE)) {
      Search search = new Search(crew, bounds, Optional.empty());
      Optional<Finding> found = search.find();
      Coverage coverage = search.coverage();
      return List.of(
          found,
          search.executions(),
          coverage.programs(),
          coverage.conflictPairs(),
          Set.copyOf(search.linesRun()));
    }
  }

  /** Each call of a mutator's method sets a system property, which every class loader shares. */
  private static byte[] noteCalls(byte[] classFile) {
    ClassNode type = Instrumenter.parse(classFile);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node instanceof MethodInsnNode call
            && call.owner.equals(Type.getInternalName(Mutator.class))) {
          InsnList note = new InsnList();
          note.add(new LdcInsnNode(CALLED + call.name + call.desc));
          note.add(new InsnNode(Opcodes.DUP));
          note.add(
              new MethodInsnNode(
                  Opcodes.INVOKESTATIC,
                  "java/lang/System",
                  "setProperty",
                  "(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;"));
          note.add(new InsnNode(Opcodes.POP));
          method.instructions.insertBefore(call, note);
        }
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }
}
