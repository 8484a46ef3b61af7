package dev.tricolor.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the rules that let one body of code be both checked and measured. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.tricolor");

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "framework", Set.of(),
          "collectors", Set.of("framework"),
          "mutators", Set.of("framework"),
          "stress", Set.of("framework", "collectors", "mutators"),
          "bench", Set.of("framework", "collectors", "mutators"),
          "cli", Set.of("framework", "collectors", "mutators", "stress", "bench"));

  private static final Pattern SEAM =
      Pattern.compile(
          "dev\\.tricolor\\.runtime\\.internal\\.(memory\\.(Native|Checked)Memory|thread\\.Native\\w*)(\\$.*)?");

  private static final String PROCESSES = "dev.tricolor.support.internal.process";

  @Test
  void modulesDependOneWay() {
    List<String> wrong = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      String from = module(type);
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.tricolor"))
          .filter(use -> !module(use.getTargetClass()).equals(from))
          .filter(use -> !MAY_USE.get(from).contains(module(use.getTargetClass())))
          .forEach(use -> wrong.add(use.getDescription()));
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.tricolor.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheSeamsUseTheHostsConcurrency() {
    List<JavaClass> checked =
        PRODUCT.stream()
            .filter(type -> Set.of("framework", "collectors").contains(module(type)))
            .filter(type -> !type.getPackageName().equals(PROCESSES))
            .filter(type -> !SEAM.matcher(type.getName()).matches())
            .toList();
    assertThat(checked.stream().map(ArchitectureTest::module)).contains("framework", "collectors");
    assertThat(checked.stream().flatMap(HostConcurrency::usesIn)).isEmpty();
  }

  @Test
  void noHeapStartsAProcess() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> Set.of("framework", "collectors").contains(module(type)))
                .filter(type -> !type.getPackageName().equals(PROCESSES))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().equals(PROCESSES)))
        .isEmpty();
  }

  @Test
  void builtInBarriersUseOnlyThePublicApi() {
    String[] barriers = {
      "dev.tricolor.collectors.internal.barriers..",
      "dev.tricolor.collectors.internal.barriers.remembering.."
    };
    classes()
        .that()
        .resideInAnyPackage(barriers)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideOutsideOfPackage("..internal..")
                .or(JavaClass.Predicates.resideInAnyPackage(barriers)))
        .check(PRODUCT);
  }

  private static String module(JavaClass type) {
    String top = type.getPackageName().split("\\.", -1)[2];
    return top.equals("workload") ? "mutators" : MAY_USE.containsKey(top) ? top : "framework";
  }
}
