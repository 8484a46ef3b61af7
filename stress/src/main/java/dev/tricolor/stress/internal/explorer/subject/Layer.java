package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Where a class goes when a setup is copied for a check. Each layer links to those before it. */
enum Layer {
  /** It is not copied: the JDK, libraries, the search, and the types that it shares with a heap. */
  SHARED,
  /** The framework, and the code that drives it in an execution. */
  RUNTIME,
  COLLECTORS,
  PLUG_INS;

  static final ClassLoader OWN = Layer.class.getClassLoader();

  private static final String EXPLORER = "stress\\.internal\\.explorer\\.";
  private static final Pattern LIBRARIES =
      Pattern.compile("(org\\.(agrona|jctools|jspecify|junit|assertj|objectweb)|com\\.sun)\\..*");
  private static final Pattern COMMON =
      ours(
          "(config|event|fault|memory|support)\\.",
          "(gc\\.(Range(\\$\\w+)?|Threads)|mutator\\.Collect)$",
          "runtime\\.internal\\.thread\\.(HeapThreads|Handoff|ThreadHandle|NativeThreads)",
          "runtime\\.internal\\.memory\\.(Poisoning|WriteTracking|NativeMemory)",
          EXPLORER + "(probe|schedule|scenario|trial|story)\\.");
  private static final Pattern FRAMEWORK =
      ours(
          "(barrier|gc|heap|internal|mutator|object|runtime)\\.",
          EXPLORER + "((execution|narration)\\.|mutation\\.SplitAtomics)");

  /** The code that acts for a mutator. It passes references on, and is otherwise not checked. */
  private static final Pattern ACTORS =
      ours(EXPLORER + "execution\\.(Actor|Locals|Population|\\w+Ops)");

  /** What only judges or builds a heap, and what the checked code runs instead of memory. */
  private static final Pattern BYSTANDERS =
      ours(
          EXPLORER + "(execution|narration)\\.",
          "runtime\\.internal\\.(memory\\.(ArenaLayout|Checked|Watched)|barrier\\.BarrierRecord)");

  /**
   * It weighs a long story's steps against each other, which takes more turns than a guard allows.
   */
  private static final Pattern NARRATION = ours(EXPLORER + "narration\\.");

  /** A line of these says nothing about who accesses memory, or why. */
  private static final Pattern PLUMBING =
      ours("runtime\\.internal\\.(object\\.(Shape|Header)|verify\\.)", "gc\\.(Bitmap|Header)$");

  static Layer of(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    String name = type.getName();
    if (loader == null
        || type.getModule().isNamed()
        || LIBRARIES.matcher(name).matches()
        || (loader.equals(OWN) && COMMON.matcher(name).lookingAt())) {
      return SHARED;
    }
    return loader.equals(OWN) || loader instanceof Change.Source ? ofBuiltIn(name) : PLUG_INS;
  }

  /** Of a class that is copied, and that comes with Tricolor. */
  static Layer ofBuiltIn(String name) {
    if (FRAMEWORK.matcher(name).lookingAt()) {
      return RUNTIME;
    }
    return name.startsWith("dev.tricolor.collectors.") ? COLLECTORS : PLUG_INS;
  }

  static Set<Instrumenter.Addition> additionsTo(String name, boolean dependencies) {
    Set<Instrumenter.Addition> additions = EnumSet.allOf(Instrumenter.Addition.class);
    if (BYSTANDERS.matcher(name).lookingAt() || PLUMBING.matcher(name).lookingAt()) {
      additions.retainAll(Set.of(Instrumenter.Addition.GUARDS, Instrumenter.Addition.DEPENDENCIES));
    }
    if (NARRATION.matcher(name).lookingAt()) {
      additions.remove(Instrumenter.Addition.GUARDS);
    }
    if (!dependencies
        || (BYSTANDERS.matcher(name).lookingAt() && !ACTORS.matcher(name).lookingAt())) {
      additions.remove(Instrumenter.Addition.DEPENDENCIES);
    }
    return additions;
  }

  private static Pattern ours(String... prefixes) {
    return Pattern.compile("dev\\.tricolor\\.(" + String.join("|", prefixes) + ")");
  }
}
