package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One barrier's section of docs/sound-mutants.md.
 *
 * @param hunts a mutant is a fault if any of them catches it
 * @param rows as {@link #nameOf} gives them
 */
record SoundMutants(String barrier, List<Hunt> hunts, List<String> rows) {
  static final ClassLoader LOADER = SoundMutants.class.getClassLoader();
  static final Catalog CATALOG = new Catalog(LOADER);

  private static final Pattern OPTIONS =
      Pattern.compile("`--collector (\\S+) --barrier (\\S+?)(?: --set (\\S+)=(\\S+))?`");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(.+?)` \\| `(.+?)` \\| \\S.+ \\|$");

  static List<SoundMutants> read() throws IOException {
    String page = Files.readString(Path.of("../docs/sound-mutants.md"));
    return Stream.of(page.split("(?m)^## ", -1))
        .skip(1)
        .map(
            section ->
                new SoundMutants(
                    section.lines().findFirst().orElseThrow(),
                    OPTIONS.matcher(section).results().map(SoundMutants::hunt).toList(),
                    ROW.matcher(section)
                        .results()
                        .map(row -> row.group(1) + ": " + row.group(2))
                        .toList()))
        .toList();
  }

  static String nameOf(Mutant mutant) {
    return mutant.file().replace(".java", ".") + mutant.method() + ": " + mutant.change();
  }

  /** Without those of the other barriers that the collector needs beside this one. */
  List<Mutant> mutants() {
    Setup all = hunts.get(0).setup();
    Setup alone = all.withBarriers(List.of(CATALOG.barrier(barrier)));
    return new Hunt(alone, Optional.empty()).mutants();
  }

  boolean lists(Mutant mutant) {
    return rows.contains(nameOf(mutant));
  }

  private static Hunt hunt(MatchResult options) {
    return new Hunt(
        CATALOG.setup(
            options.group(1),
            Stream.of(options.group(2).split(",", -1)).map(CATALOG::barrier).toList(),
            options.group(3) == null ? Map.of() : Map.of(options.group(3), options.group(4))),
        Optional.empty());
  }
}
