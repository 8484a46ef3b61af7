package dev.tricolor.stress.internal.explorer.story;

import java.util.List;

/**
 * The heap at one moment, as memory has it.
 *
 * @param roots what each mutator holds, and what statics and weak handles point to
 * @param buffered the stores of the story that have not reached memory, oldest first
 */
public record Snapshot(List<Item> objects, List<Root> roots, List<Buffered> buffered) {
  /** An object's place in the marking. */
  public enum Colour {
    /** No marking is under way. */
    NONE,
    WHITE,
    /** Marked, and the collector has not yet read its last slot and shaded all that it found. */
    GREY,
    BLACK,
    FREED
  }

  /**
   * One object.
   *
   * @param card "clean", "dirty" or "precleaned" for its first slot; empty without a card table
   */
  public record Item(
      String name, long address, boolean weak, Colour colour, String card, List<Edge> edges) {}

  /** A slot that is not null. A target that is no known object is called junk. */
  public record Edge(int slot, String target) {}

  /** The locals of a mutator, a group of statics, or a weak handle. */
  public record Root(String name, boolean weak, List<String> targets) {}

  /** A store such as "A.0 = B". */
  public record Buffered(String thread, String store) {}
}
