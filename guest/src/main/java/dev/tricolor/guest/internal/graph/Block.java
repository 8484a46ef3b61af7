package dev.tricolor.guest.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Instructions that run in a row. Only the last jumps, but any may throw to the handler. */
public final class Block {
  public final List<Instruction> instructions = new ArrayList<>();
  public @Nullable Block handler;

  /** Its place in its graph's list. */
  public int index = -1;

  /** How many instructions its graph has before it. */
  public int start;

  /** How often it has been entered. Threads race on it, which only blurs the profile. */
  public int count;

  public Instruction last() {
    return instructions.get(instructions.size() - 1);
  }

  public Instruction add(Instruction instruction) {
    instructions.add(instruction);
    return instruction;
  }
}
