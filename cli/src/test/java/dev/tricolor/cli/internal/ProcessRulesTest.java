package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tricolor.support.internal.process.Child;
import dev.tricolor.support.internal.process.ChildJvm;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the product to one way of starting a process, and one way of starting a JVM. */
class ProcessRulesTest {
  private static final List<JavaAccess<?>> ACCESSES =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .withImportOption(location -> !location.contains("-tests.jar"))
              .importPackages("dev.tricolor")
              .stream()
              .flatMap(type -> type.getAccessesFromSelf().stream())
              .toList();

  @Test
  void onlyChildStartsAProcess() {
    assertThat(
            usersOf(
                to(ProcessBuilder.class.getName(), "<init>|start|startPipeline")
                    .or(to(Runtime.class.getName(), "exec"))))
        .containsOnly(Child.class.getName());
  }

  @Test
  void onlyChildJvmAndThoseThatAskOtherProgramsRunACommand() {
    assertThat(usersOf(to(Child.class.getName(), "run|process")))
        .contains(ChildJvm.class.getName())
        .allMatch(
            user ->
                user.startsWith(Child.class.getPackageName())
                    || user.equals("dev.tricolor.workload.internal.suite.PinnedJar")
                    || user.startsWith("dev.tricolor.bench.internal.experiment.slurm.")
                    || user.startsWith("dev.tricolor.bench.internal.experiment.jvm."));
  }

  @Test
  void noLibraryIsAskedToStartAJvm() {
    assertThat(usersOf(to("org.openjdk.jcstress.JCStress", ".*"))).isEmpty();
    assertThat(usersOf(to("org.openjdk.jmh.runner.Runner", "<init>")))
        .containsOnly("dev.tricolor.bench.internal.cost.JmhRun");
  }

  private static Predicate<JavaAccess<?>> to(String owner, String members) {
    return access ->
        access.getTargetOwner().getName().equals(owner) && access.getName().matches(members);
  }

  private static Stream<String> usersOf(Predicate<JavaAccess<?>> wanted) {
    return ACCESSES.stream().filter(wanted).map(access -> access.getOriginOwner().getName());
  }
}
