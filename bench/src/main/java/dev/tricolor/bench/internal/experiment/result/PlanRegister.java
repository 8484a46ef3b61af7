package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stores each plan's manifest so that it replaces that plan's last one, and never another's. A plan
 * is known by its path from the results, which stays the same when both move together.
 */
public record PlanRegister(ResultDirectory results, Consumer<String> notes) {

  private record Stored(Path path, Manifest manifest) {
    List<String> files() {
      return Objects.requireNonNullElse(manifest.files(), List.of());
    }
  }

  /** Stores what this plan file asks for now. */
  public void enter(Manifest fresh, Path planFile) {
    Path root = real(results.root());
    Path folder = real(planFile.toAbsolutePath().resolveSibling(""));
    String file = root.relativize(folder.resolve(planFile.getFileName())).toString();
    List<Stored> all = stored();
    for (Stored each : all) {
      if (each.files().contains(file)) {
        List<String> copies = copies(each, file, root);
        if (copies.isEmpty() || loseNothing(each, fresh, entry -> entry)) {
          replace(each, fresh.sweeps(), with(copies, file));
          return;
        }
        replace(each, each.manifest.sweeps(), copies);
      }
    }
    Optional<Stored> same =
        all.stream().filter(each -> isSamePlan(each, fresh, planFile)).findFirst();
    if (same.isPresent()) {
      replace(same.get(), fresh.sweeps(), with(copies(same.get(), file, root), file));
      return;
    }
    String name = freeName(fresh.plan(), folder, all);
    results.store(new Manifest(fresh.format(), name, fresh.sweeps(), List.of(file)));
    if (!name.equals(fresh.plan())) {
      notes.accept(
          "another plan in %s has the name '%s', so this one is reported as '%s'; to drop either, delete its file in %s"
              .formatted(results.root(), fresh.plan(), name, results.root().resolve("plans")));
    }
  }

  /**
   * Whether the plan was only moved or copied. A manifest that names no file is from an older
   * release, whose keys all differ from ours, so its cells have to tell.
   */
  private static boolean isSamePlan(Stored stored, Manifest fresh, Path planFile) {
    if (stored.files().isEmpty()) {
      return stored.manifest.plan().equals(fresh.plan())
          && loseNothing(stored, fresh, Manifest.Entry::cell);
    }
    return stored.files().stream().anyMatch(each -> Path.of(each).endsWith(planFile.getFileName()))
        && loseNothing(stored, fresh, entry -> entry);
  }

  private static boolean loseNothing(
      Stored stored, Manifest fresh, Function<Manifest.Entry, Object> identity) {
    List<Manifest.Sweep> before = stored.manifest.sweeps();
    if (before.size() != fresh.sweeps().size()) {
      return false;
    }
    Function<Manifest.Sweep, List<Object>> cells =
        sweep -> sweep.cells().stream().map(identity).toList();
    for (int i = 0; i < before.size(); i++) {
      Manifest.Sweep then = before.get(i);
      Manifest.Sweep now = fresh.sweeps().get(i);
      if (!then.name().equals(now.name())
          || !then.measures().equals(now.measures())
          || then.invocations() > now.invocations()
          || !cells.apply(then).equals(cells.apply(now))) {
        return false;
      }
    }
    return true;
  }

  /** The other plan files that share the manifest, and are still there. */
  private static List<String> copies(Stored stored, String file, Path root) {
    return stored.files().stream()
        .filter(other -> !other.equals(file) && Files.exists(root.resolve(other)))
        .toList();
  }

  private static List<String> with(List<String> copies, String file) {
    return Stream.concat(copies.stream(), Stream.of(file)).sorted().toList();
  }

  private void replace(Stored stored, List<Manifest.Sweep> sweeps, List<String> files) {
    results.write(
        stored.path, new Manifest(ResultDirectory.FORMAT, stored.manifest.plan(), sweeps, files));
  }

  private String freeName(String wanted, Path folder, List<Stored> all) {
    Set<String> taken =
        all.stream()
            .flatMap(each -> Stream.of(each.path.getFileName(), each.manifest.plan() + ".json"))
            .map(name -> folded(String.valueOf(name)))
            .collect(Collectors.toSet());
    String placed = wanted + " (" + Objects.toString(folder.getFileName(), "root") + ")";
    String name = wanted;
    for (int i = 1; taken.contains(folded(name + ".json")); i++) {
      name = i == 1 ? placed : placed + " " + i;
    }
    return name;
  }

  /** On macOS, names that differ only in case or in how an accent is written are one file. */
  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** A damaged manifest holds no name, so running its plan again mends it. */
  private List<Stored> stored() {
    List<Stored> all = new ArrayList<>();
    for (Path path : results.manifestFiles()) {
      try {
        results.read(path, Manifest.class).ifPresent(each -> all.add(new Stored(path, each)));
      } catch (BadInputException damage) {
        notes.accept(String.valueOf(damage.getMessage()));
      }
    }
    return all;
  }

  private static Path real(Path directory) {
    try {
      return directory.toRealPath();
    } catch (IOException e) {
      throw new BadInputException("cannot read " + directory + ": " + OutputFile.reason(e), e);
    }
  }
}
