package dev.tricolor.internal.process;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Picks from the stacks of a JVM's threads the one line that tells a user where it was. */
final class Whereabouts {
  private Whereabouts() {}

  /** The innermost frame of a plug-in; without one, that of a collector or built-in barrier. */
  static Optional<String> ofWork(Collection<StackTraceElement[]> stacks) {
    Predicate<StackTraceElement> builtIn =
        frame -> frame.getClassName().startsWith("dev.tricolor.collectors.");
    return first(stacks.stream(), Whereabouts::isOfPlugin)
        .or(() -> first(stacks.stream(), builtIn));
  }

  /** The caller of {@code System.exit}, if a thread is in it. */
  static Optional<String> ofExit(Collection<StackTraceElement[]> stacks) {
    return first(
        stacks.stream().filter(stack -> Arrays.stream(stack).anyMatch(Whereabouts::isExit)),
        frame -> frame.getModuleName() == null);
  }

  private static Optional<String> first(
      Stream<StackTraceElement[]> stacks, Predicate<StackTraceElement> wanted) {
    return stacks.flatMap(Arrays::stream).filter(wanted).findFirst().map(Whereabouts::describe);
  }

  /** The loaders of source files and of plug-in jars have names of their own. */
  private static boolean isOfPlugin(StackTraceElement frame) {
    String loader = frame.getClassLoaderName();
    return loader != null && !loader.equals("app") && frame.getModuleName() == null;
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals(Runtime.class.getName())
        && frame.getMethodName().equals("exit");
  }

  private static String describe(StackTraceElement frame) {
    String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
    String line = frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "";
    return type + "." + frame.getMethodName() + " (" + frame.getFileName() + line + ")";
  }
}
