package dev.tricolor.support.internal.plugin;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The barrier, or other code of the user's, in which an exception was thrown or a thread is stuck.
 *
 * @param name that of its top-level class
 * @param place file and line
 */
public record Culprit(Kind kind, String name, String place) {
  private static final int MAX_CAUSES = 20;

  /** The code that runs on behalf of whoever calls a heap. */
  private static final Pattern RUNTIME =
      Pattern.compile(
          "(dev\\.tricolor\\.(runtime|gc|support|heap)|org\\.agrona|org\\.jctools)\\..*");

  /** Whose code it is. */
  public enum Kind {
    BARRIER("barrier "),
    /** A source file or a jar that a command was given. */
    PLUG_IN("plug-in "),
    /** Tricolor's own code, or a program that uses it as a library. */
    OTHER("");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
    }
  }

  /** Looks for the innermost frame of a barrier or plug-in, in the deepest cause that has one. */
  public static Optional<Culprit> of(Throwable failure, Plugins plugins) {
    Optional<Culprit> found = Optional.empty();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      Optional<Culprit> here =
          first(Arrays.asList(cause.getStackTrace()), frame -> isBarrier(frame, plugins));
      if (here.isPresent()) {
        found = here;
      }
    }
    return found;
  }

  /**
   * The frame that says best where a thread is: that of one of these barriers, or else of a
   * plug-in, or else of whatever called the heap. Empty if the whole stack is the JDK's.
   */
  public static Optional<Culprit> nearest(
      List<StackTraceElement> stack, List<NamedBarrier> barriers) {
    Predicate<StackTraceElement> isBarrier =
        frame ->
            barriers.stream()
                .map(barrier -> barrier.type().getName())
                .anyMatch(name -> (frame.getClassName() + "$").startsWith(name + "$"));
    List<StackTraceElement> frames = stack.stream().filter(frame -> !isJdks(frame)).toList();
    return first(frames.stream().filter(isBarrier).toList(), isBarrier)
        .or(() -> first(frames, isBarrier))
        .or(
            () ->
                frames.stream()
                    .filter(frame -> !RUNTIME.matcher(frame.getClassName()).matches())
                    .findFirst()
                    .or(() -> frames.stream().findFirst())
                    .map(frame -> at(frame, Kind.OTHER)));
  }

  /** Where an exception was made. */
  public static Optional<Culprit> nearest(Throwable made) {
    return nearest(Arrays.asList(made.getStackTrace()), List.of());
  }

  public boolean isBarrier() {
    return kind == Kind.BARRIER;
  }

  private static Optional<Culprit> first(
      List<StackTraceElement> frames, Predicate<StackTraceElement> isBarrier) {
    return frames.stream()
        .filter(frame -> isPlugIns(frame) || isBarrier.test(frame))
        .findFirst()
        .map(frame -> at(frame, isBarrier.test(frame) ? Kind.BARRIER : Kind.PLUG_IN));
  }

  private static Culprit at(StackTraceElement frame, Kind kind) {
    String type = topLevel(frame);
    return new Culprit(
        kind,
        type.substring(type.lastIndexOf('.') + 1),
        frame.getFileName() + ":" + frame.getLineNumber());
  }

  private static boolean isJdks(StackTraceElement frame) {
    return Objects.requireNonNullElse(frame.getModuleName(), "").matches("(java|jdk)\\..*");
  }

  /** The loader of a source file is named after it. */
  private static boolean isPlugIns(StackTraceElement frame) {
    String loader = frame.getClassLoaderName();
    return loader != null && (loader.equals(Plugins.JAR_LOADER) || Plugins.isSource(loader));
  }

  private static boolean isBarrier(StackTraceElement frame, Plugins plugins) {
    Optional<CompiledSource> source =
        plugins.sources().stream()
            .filter(each -> each.getName().equals(frame.getClassLoaderName()))
            .findAny();
    try {
      Class<?> type =
          Class.forName(
              topLevel(frame), false, source.isPresent() ? source.get() : plugins.loader());
      // The framework's own barriers only pass hooks on to those that the user chose.
      return Barrier.class.isAssignableFrom(type)
          && type.isRecord()
          && !type.getName().startsWith("dev.tricolor.runtime.");
    } catch (ClassNotFoundException | LinkageError generatedCode) {
      return false;
    }
  }

  private static String topLevel(StackTraceElement frame) {
    return frame.getClassName().split("\\$", 2)[0];
  }

  @Override
  public String toString() {
    return kind.prefix + name + " (" + place + ")";
  }
}
