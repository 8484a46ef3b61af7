package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Where the references of a translated method are, at one place in its code: in the host's
 * registers, in the frame's slots, or in both. A safepoint may move objects, and then only the
 * slots are good. So a reference is written to its slot at most once, and read back only if it is
 * used.
 */
record Residence(BitSet inRegister, BitSet inSlot) {
  /** An edge that is taken this many times less than another does not count against it. */
  private static final int RARER = 8;

  /** A residence at the end of a block that is entered so often. */
  record Arrival(Residence residence, int count) {}

  Residence copy() {
    return new Residence((BitSet) inRegister.clone(), (BitSet) inSlot.clone());
  }

  void define(int register) {
    inRegister.set(register);
    inSlot.clear(register);
  }

  static Residence inSlots(BitSet live) {
    return new Residence(new BitSet(), (BitSet) live.clone());
  }

  /** Where paths meet: what the frequent ones agree on, or else what the most frequent one has. */
  static Residence join(List<Arrival> arrivals, BitSet live) {
    Arrival first = Collections.max(arrivals, Comparator.comparingInt(Arrival::count));
    Residence joined = new Residence((BitSet) live.clone(), (BitSet) live.clone());
    for (Arrival arrival : arrivals) {
      if (arrival.count() >= first.count() / RARER && (arrival.count() > 0 || first.count() == 0)) {
        joined.inRegister.and(arrival.residence().inRegister);
        joined.inSlot.and(arrival.residence().inSlot);
      }
    }
    for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
      if (!joined.inRegister.get(i) && !joined.inSlot.get(i)) {
        joined.inRegister.set(i, first.residence().inRegister.get(i));
        joined.inSlot.set(i, first.residence().inSlot.get(i));
      }
    }
    return joined;
  }

  /**
   * At the start of a loop. What the loop does not change is written to its slot beforehand, and
   * stays in its register too if the loop reads it and seldom calls.
   */
  static Residence atLoop(Block header, Set<Block> body, BitSet live) {
    BitSet written = new BitSet();
    BitSet read = new BitSet();
    long calls = 0;
    for (Block block : body) {
      boolean frequent = block.count >= header.count / RARER && block.count > 0;
      boolean hasCall = false;
      for (Instruction instruction : block.instructions) {
        hasCall |= instruction.opcode == Lowered.CALL;
        if (instruction.result != null && frequent) {
          written.set(instruction.result.index);
        }
        for (Operand operand : instruction.operands) {
          if (operand.isRegister() && frequent) {
            read.set(operand.index);
          }
        }
      }
      calls += hasCall ? block.count : 0;
    }
    if (calls > header.count / 2) {
      read.clear();
    }
    read.or(written);
    read.and(live);
    BitSet kept = (BitSet) live.clone();
    kept.andNot(written);
    return new Residence(read, kept);
  }
}
