package dev.tricolor.guest.internal.launch;

import dev.tricolor.guest.internal.translate.CodeLoader;
import dev.tricolor.runtime.internal.jit.CompilerDirectives;
import dev.tricolor.runtime.internal.jit.Inlining;
import dev.tricolor.support.internal.text.TextFile;
import java.util.ArrayList;
import java.util.List;

/**
 * Fits the host to translated code. A guest runs correctly without this, but several times slower.
 */
public final class HostJvm {
  private static final String OURS = "dev/tricolor/guest/internal/";

  /** What the translator leaves as calls, and C2 should always inline into translated code. */
  private static final List<String> INLINED =
      join(
          ours(
              "vm/GuestHeap.* vm/Frames.* vm/Assumption.holds vm/Detour.* vm/WellKnown.* vm/Registry.get vm/Subtypes.*"
                  + " vm/GuestReferences.* vm/GuestMethod.currentCode vm/GuestThread.current"
                  + " vm/GuestThread.pass vm/GuestThread.caught vm/GuestClass.subtypes vm/GuestClass.is*"
                  + " vm/GuestClass.has* vm/Anchor.root vm/Anchor.index translate/Selector.find"
                  + " link/HandleAccess$Shortcut.* natives/UnsafeAccess.* natives/Intrinsics.*"
                  + " natives/ObjectNatives.* natives/ClassNatives.is* natives/ArrayCopies.arraycopy natives/ArrayCopies.fits natives/ArrayCopies.copySlots"
                  + " natives/ArrayNatives.newArray natives/ThreadNatives.current*"
                  + " natives/UnsafeNatives.*Fence natives/ReferenceNatives.re*"),
          List.of(
              "dev/tricolor/runtime/internal/memory/NativeMemory.load*",
              "dev/tricolor/runtime/internal/memory/NativeMemory.store*",
              "dev/tricolor/runtime/internal/mutator/NewObject.format",
              "dev/tricolor/runtime/internal/world/MutatorThread.bump",
              "dev/tricolor/runtime/internal/world/MutatorThread.hasRoom",
              "dev/tricolor/runtime/internal/world/MutatorThread.isFresh",
              "org/agrona/UnsafeApi.*"),
          Inlining.METHODS);

  /** What runs only while a program warms up. C2 has enough to do with the program. */
  private static final List<String> COLD =
      join(
          ours(
              "translate/*.* graph/*.* classfile/*.* launch/*.* host/*.* link/Resolution.* link/Linker.*"
                  + " link/HandleLinking.* link/SymbolSite.link vm/Marshalling.* vm/ClassLoading.* vm/Dispatch.*"
                  + " vm/GuestClass.<init> vm/Initialization.* natives/Forwarded.* natives/Shadows*.*"),
          List.of("org/objectweb/asm/*.*"));

  private static final List<String> SLOW =
      ours(
          "link/RuntimeCalls.* vm/GuestThread.raise vm/GuestThread.construct vm/GuestClass.instantiable vm/GuestClass.arrayType");

  private HostJvm() {}

  public static boolean hasFlags() {
    return Boolean.getBoolean("tricolor.hostsGuest");
  }

  public static List<String> flags() {
    return TextFile.resource(HostJvm.class, "host-flags.txt")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  /**
   * Gives the JIT its rules, once. They would slow what else a JVM runs, so it must have the flags.
   */
  public static void direct() {
    Once.run();
  }

  private static final class Once {
    static {
      // The rules that are added last come first.
      if (hasFlags() && Inlining.ensure()) {
        CompilerDirectives.add(rules());
      }
    }

    static void run() {}
  }

  private static String rules() {
    String translated = CodeLoader.PACKAGE + "*.*";
    // C1 would spend its time, and its counters, on each layer of an accessor.
    String quickly =
        patterns(
                "+",
                List.of(
                    OURS + "vm/Assumption.holds", "java/lang/*.*", "jdk/internal/misc/Unsafe.*"))
            + ",\"-*.*\"";
    return """
        [{match: "%s", c1: {inline: [%s]}, c2: {inline: [%s, %s, %s]}},
         {match: [%s], c2: {inline: [%s]}},
         {match: [%s], c2: {Exclude: true}},
         {match: "*.*", c2: {inline: [%s, %s]}}]
        """
        .formatted(
            translated,
            quickly,
            patterns("-", ours("vm/GuestHeap.format")),
            patterns("+", INLINED),
            patterns("-", List.of(CodeLoader.STUBS + "*.*", OURS + "*.*")),
            patterns("", ours("translate/Selector.* translate/LateCall.*")),
            patterns("-", join(ours("vm/Dispatch.* link/SymbolSite.link"), List.of(translated))),
            patterns("", COLD),
            patterns("-", join(COLD, SLOW, List.of(translated))),
            patterns("+", Inlining.METHODS));
  }

  private static String patterns(String sign, List<String> methods) {
    return "\"" + sign + String.join("\",\"" + sign, methods) + "\"";
  }

  private static List<String> ours(String methods) {
    return List.of((OURS + methods.replace(" ", " " + OURS)).split(" "));
  }

  @SafeVarargs
  private static List<String> join(List<String>... lists) {
    List<String> all = new ArrayList<>();
    for (List<String> list : lists) {
      all.addAll(list);
    }
    return all;
  }
}
