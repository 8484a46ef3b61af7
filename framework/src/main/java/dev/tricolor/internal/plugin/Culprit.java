package dev.tricolor.internal.plugin;

import dev.tricolor.barrier.Barrier;
import java.util.Arrays;
import java.util.Optional;

/**
 * The barrier, or other code of the user's, in which an exception was thrown.
 *
 * @param name that of its top-level class
 * @param place file and line
 */
public record Culprit(boolean isBarrier, String name, String place) {
  private static final int MAX_CAUSES = 20;

  /** Looks for the innermost such frame, in the deepest cause that has one. */
  public static Optional<Culprit> of(Throwable failure, Plugins plugins) {
    Optional<Culprit> found = Optional.empty();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      Optional<Culprit> here =
          Arrays.stream(cause.getStackTrace())
              .flatMap(frame -> at(frame, plugins).stream())
              .findFirst();
      if (here.isPresent()) {
        found = here;
      }
    }
    return found;
  }

  private static Optional<Culprit> at(StackTraceElement frame, Plugins plugins) {
    String loaderName = frame.getClassLoaderName();
    Optional<CompiledSource> source =
        plugins.sources().stream().filter(each -> each.getName().equals(loaderName)).findAny();
    String topLevel = frame.getClassName().split("\\$", 2)[0];
    try {
      Class<?> type =
          Class.forName(topLevel, false, source.isPresent() ? source.get() : plugins.loader());
      // The framework's own barriers only pass hooks on to those that the user chose.
      boolean barrier =
          Barrier.class.isAssignableFrom(type)
              && type.isRecord()
              && !topLevel.startsWith("dev.tricolor.internal.");
      return barrier || source.isPresent() || Plugins.JAR_LOADER.equals(loaderName)
          ? Optional.of(
              new Culprit(
                  barrier, type.getSimpleName(), frame.getFileName() + ":" + frame.getLineNumber()))
          : Optional.empty();
    } catch (ClassNotFoundException | LinkageError generatedCode) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return (isBarrier ? "barrier " : "plug-in ") + name + " (" + place + ")";
  }
}
