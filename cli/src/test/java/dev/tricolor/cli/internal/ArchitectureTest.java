package dev.tricolor.cli.internal;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tricolor.runtime.internal.world.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the rules that let one body of code be both checked and measured. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.tricolor");

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "framework",
          Set.of(),
          "bridges",
          Set.of("framework"),
          "collectors",
          Set.of("framework"),
          "suite",
          Set.of(),
          "mutators",
          Set.of("framework"),
          "guest",
          Set.of("framework", "mutators"),
          "stress",
          Set.of("framework", "collectors", "mutators"),
          "bench",
          Set.of("framework", "collectors", "mutators", "guest"),
          "cli",
          Set.of("framework", "collectors", "mutators", "guest", "stress", "bench"));

  private static final Pattern SEAM =
      Pattern.compile(
          "dev\\.tricolor\\.runtime\\.internal\\.(memory\\.(Native|Checked)Memory|thread\\.Native\\w*)(\\$.*)?");

  private static final String BARRIERS = "dev.tricolor.collectors.internal.barriers";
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
    List<JavaClass> barriers =
        PRODUCT.stream().filter(type -> type.getPackageName().startsWith(BARRIERS)).toList();
    assertThat(barriers).hasSizeGreaterThan(20);
    assertThat(internalsReachedFrom(barriers)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"concurrent", "gencon", "immix", "shenandoah", "zgc", "generational-zgc", "lxr"})
  void aCollectorAndAllThatItSharesWithOthersUseOnlyThePublicApi(String name) {
    assertThat(internalsReachedFrom(designOf(name))).isEmpty();
  }

  @Test
  void theSearchForInternalsFindsThoseThatOnlyAFamilyUses() {
    assertThat(internalsReachedFrom(designOf("train"))).anyMatch(use -> use.contains("AddressSet"));
  }

  @Test
  void everyBridgeIsDeprecated() {
    assertThat(topLevel().filter(type -> module(type).equals("bridges")))
        .isNotEmpty()
        .allMatch(type -> type.isAnnotatedWith(Deprecated.class));
  }

  @Test
  void onlyBridgesRepeatAName() {
    assertThat(
            topLevel()
                .filter(type -> !module(type).equals("bridges"))
                .map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItHolds() throws IOException {
    Set<Path> silent = new TreeSet<>();
    for (JavaClass type : PRODUCT) {
      Path info =
          Path.of(
              "..",
              module(type),
              "src/main/java",
              type.getPackageName().replace('.', '/'),
              "package-info.java");
      boolean generated = type.getPackageName().endsWith(".jmh_generated");
      if (!generated && !(Files.exists(info) && Files.readString(info).startsWith("/**"))) {
        silent.add(info);
      }
    }
    assertThat(silent).isEmpty();
  }

  private static Stream<JavaClass> topLevel() {
    return PRODUCT.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  private static List<JavaClass> designOf(String collector) {
    return List.of(
        PRODUCT.get(
            new Catalog(ArchitectureTest.class.getClassLoader()).collector(collector).getClass()));
  }

  /** Follows dependencies through the collectors' module, and lists those that leave the API. */
  private static List<String> internalsReachedFrom(List<JavaClass> start) {
    List<String> found = new ArrayList<>();
    Set<JavaClass> seen = new HashSet<>(start);
    for (Deque<JavaClass> queue = new ArrayDeque<>(start); !queue.isEmpty(); ) {
      for (Dependency use : queue.remove().getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (used.getPackageName().startsWith("dev.tricolor.collectors.")) {
          if (seen.add(used)) {
            queue.add(used);
          }
        } else if (used.getPackageName().matches("dev\\.tricolor.*\\.internal.*")) {
          found.add(use.getDescription());
        }
      }
    }
    return found;
  }

  private static String module(JavaClass type) {
    String top = type.getPackageName().split("\\.", -1)[2];
    return switch (top) {
      case "workload" -> "mutators";
      case "internal" -> "bridges";
      default -> MAY_USE.containsKey(top) ? top : "framework";
    };
  }
}
