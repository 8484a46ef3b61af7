package dev.tricolor.guest.internal.graph;

import dev.tricolor.guest.internal.classfile.ValueKind;
import java.util.ArrayList;
import java.util.List;

/** The blocks and registers of one method. The first block is its entry. */
public final class Graph {
  public final List<Block> blocks = new ArrayList<>();
  public final List<Operand> registers = new ArrayList<>();

  /** The registers that hold a value on entry. */
  public final List<Operand> parameters = new ArrayList<>();

  private int size;

  public Operand newRegister(ValueKind kind, int local) {
    registers.add(new Operand(kind, registers.size(), 0, local));
    return registers.get(registers.size() - 1);
  }

  /** Makes these the graph's blocks, in this order. */
  public void arrange(List<Block> order) {
    blocks.clear();
    size = 0;
    for (Block block : order) {
      block.index = blocks.size();
      block.start = size;
      blocks.add(block);
      size += block.instructions.size();
    }
  }

  /** The number of instructions. */
  public int size() {
    return size;
  }

  /** The block of the instruction that has so many before it. */
  public Block blockAt(int instruction) {
    int index = blocks.size() - 1;
    while (blocks.get(index).start > instruction) {
      index--;
    }
    return blocks.get(index);
  }
}
