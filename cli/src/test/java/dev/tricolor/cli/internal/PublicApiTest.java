package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A line of the list may never go, and one is added only on purpose. */
class PublicApiTest {
  private static final Path LIST = Path.of("..", "docs", "api.txt");
  private static final List<String> API =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .withImportOption(location -> !location.contains("-tests.jar"))
              .importPackages("dev.tricolor")
              .stream()
              .filter(type -> !type.getPackageName().contains(".internal"))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicApiTest::isPublic)
              .sorted(Comparator.comparing(Class::getName))
              .flatMap(PublicApiTest::linesOf)
              .toList();

  @Test
  void theApiIsWhatTheDocsList() throws IOException {
    Path found = Files.write(Path.of("target", "api.txt"), API);
    assertThat(API).as("the API, written to %s", found).isEqualTo(Files.readAllLines(LIST));
  }

  @Test
  void theApiNamesNothingInternal() {
    assertThat(API).isNotEmpty().noneMatch(line -> line.contains("internal"));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static Stream<String> linesOf(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getDeclaredMethods())
                    .filter(method -> !method.isSynthetic())
                    .filter(
                        method ->
                            !method.getName().matches("equals|hashCode|toString|values|valueOf"))
                    .map(Method::toGenericString))
            .flatMap(Function.identity())
            .filter(member -> member.matches("(public|protected) .*"))
            .map(member -> "  " + shorten(member.replace(type.getName() + ".", "")))
            .sorted();
    String parents =
        Stream.of(type.getInterfaces())
            .map(each -> " : " + shorten(each.getName()))
            .collect(Collectors.joining());
    return Stream.concat(Stream.of(type.getName() + parents), members);
  }

  private static String shorten(String signature) {
    return signature
        .replaceFirst("^public ", "")
        .replaceAll("\\b(?!\\S*internal)([a-z]+\\.)+(?=[A-Z])", "");
  }
}
