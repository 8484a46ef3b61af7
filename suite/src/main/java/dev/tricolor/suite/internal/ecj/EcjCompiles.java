package dev.tricolor.suite.internal.ecj;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.BundledText;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * Each request compiles a small project. The class path is a miniature class library that the
 * set-up compiles, because the JDK's own would make the work differ from one JDK to the next.
 */
public final class EcjCompiles implements Application {
  private static final String SEPARATOR = "\n----\n";

  private final Map<String, byte[]> library;
  private final JavaProject[] projects;

  public EcjCompiles(Scale scale) throws IOException {
    MemoryCompilation run = new MemoryCompilation(Map.of());
    run.compile(BundledText.read(EcjCompiles.class, "library.txt").split(SEPARATOR));
    Answers.require(run.errors.isEmpty(), "the class library does not compile: " + run.errors);
    library = run.classes;
    String[] fragments = BundledText.read(EcjCompiles.class, "fragments.txt").split(SEPARATOR);
    Random random = new Random(scale.seed());
    Vocabulary words = new Vocabulary(random, 500);
    projects = new JavaProject[scale.pick(3, 12)];
    Arrays.setAll(projects, i -> new JavaProject(fragments, scale.pick(2, 12), random, words));
  }

  @Override
  public int requests() {
    return projects.length;
  }

  @Override
  public long serve(int worker, int request) {
    return projects[request].compile(library);
  }
}
