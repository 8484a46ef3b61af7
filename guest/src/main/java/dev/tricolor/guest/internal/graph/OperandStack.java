package dev.tricolor.guest.internal.graph;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.classfile.ValueKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's operand stack and local variables, while a graph is built.
 *
 * <p>An entry is a constant, a local variable's register, or the register of a place on the stack:
 * its own, or a lower one whose value it duplicates. So loading a local makes no instruction, and
 * writing the register of the top place can change no other entry.
 */
final class OperandStack {
  private static final int KINDS = ValueKind.values().length;

  /** Places above the deepest stack, for a handler's tests and for shuffling. */
  private static final int SPARE = 6;

  private final Graph graph;
  private final @Nullable Operand[] locals;
  private final @Nullable Operand[] places;
  private final List<Operand> entries = new ArrayList<>();
  private Block block = new Block();
  int bci;

  OperandStack(Graph graph, Bytecode code) {
    this.graph = graph;
    locals = new Operand[KINDS * code.maxLocals()];
    places = new Operand[KINDS * (code.maxStack() + SPARE)];
  }

  /** Goes on in a block that starts with these kinds on the stack, each in its own place. */
  void enter(Block next, List<ValueKind> kinds) {
    block = next;
    entries.clear();
    for (ValueKind kind : kinds) {
      entries.add(place(entries.size(), kind));
    }
  }

  Block block() {
    return block;
  }

  /** Puts every entry in its own place, where the next block expects it. */
  List<ValueKind> settle() {
    List<ValueKind> kinds = new ArrayList<>(entries.size());
    for (int i = 0; i < entries.size(); i++) {
      moveTo(i, i);
      kinds.add(entries.get(i).kind);
    }
    return kinds;
  }

  Operand local(int index, ValueKind kind) {
    return register(locals, index, kind, index);
  }

  Operand place(int index, ValueKind kind) {
    return register(places, index, kind, Operand.NO_LOCAL);
  }

  private Operand register(@Nullable Operand[] table, int index, ValueKind kind, int local) {
    @SuppressWarnings("EnumOrdinal") // The table lives no longer than this builder.
    int at = KINDS * index + kind.ordinal();
    Operand register = table[at];
    if (register == null) {
      register = graph.newRegister(kind, local);
      table[at] = register;
    }
    return register;
  }

  void push(Operand operand) {
    entries.add(operand);
  }

  Operand peek() {
    return entries.get(entries.size() - 1);
  }

  Operand pop(ValueKind kind) {
    Operand top = entries.remove(entries.size() - 1);
    if (top.kind != kind) {
      throw new IllegalArgumentException("expected " + kind + " on the stack, not " + top.kind);
    }
    return top;
  }

  /** Adds an instruction that pops operands of these kinds and pushes its result. */
  Instruction apply(int opcode, ValueKind result, ValueKind... kinds) {
    Operand[] operands = new Operand[kinds.length];
    for (int i = kinds.length - 1; i >= 0; i--) {
      operands[i] = pop(kinds[i]);
    }
    Operand target = result == ValueKind.VOID ? null : place(entries.size(), result);
    if (target != null) {
      push(target);
    }
    return add(opcode, target, operands);
  }

  Instruction add(int opcode, @Nullable Operand result, Operand... operands) {
    return block.add(new Instruction(opcode, bci, result, operands));
  }

  /** Pops into a local variable. The instruction that made the value writes it there if it can. */
  void store(int index, ValueKind kind) {
    Operand value = pop(kind);
    Operand local = local(index, kind);
    boolean wasLoaded = release(local);
    if (!wasLoaded
        && !block.instructions.isEmpty()
        && block.last().result == value
        && value == place(entries.size(), kind)) {
      block.last().result = local;
    } else {
      add(Instruction.MOVE, local, value);
    }
  }

  /** Before a local variable changes: copies its old value for the entries that loaded it. */
  boolean release(Operand local) {
    boolean found = false;
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) == local) {
        moveTo(i, i);
        found = true;
      }
    }
    return found;
  }

  void shuffle(int opcode) {
    int size = entries.size();
    switch (opcode) {
      case POP, POP2 -> entries.subList(below(size, opcode - POP + 1), size).clear();
      case SWAP -> {
        insertCopy(below(size, 1), below(size, 2));
        entries.remove(size);
      }
      default -> {
        int top = below(size, opcode >= DUP2 ? 2 : 1);
        insertCopy(top, below(top, (opcode - DUP) % 3));
      }
    }
  }

  /** Copies the entries from {@code top} on, and inserts the copies at {@code under}. */
  private void insertCopy(int top, int under) {
    int size = entries.size();
    if (under == top) {
      entries.addAll(List.copyOf(entries.subList(top, size)));
      return;
    }
    // The entries change places, so those that live in places wait above the stack meanwhile.
    for (int i = under; i < size; i++) {
      if (isInPlace(i)) {
        moveTo(i, size + 2 + i - under);
      }
    }
    entries.addAll(under, List.copyOf(entries.subList(top, size)));
    for (int i = under; i < entries.size(); i++) {
      if (isInPlace(i)) {
        moveTo(i, i);
      }
    }
  }

  private boolean isInPlace(int entry) {
    return entries.get(entry).isRegister() && entries.get(entry).local == Operand.NO_LOCAL;
  }

  /** The entry that lies so many of the JVM's words below another. */
  private int below(int entry, int words) {
    int at = entry;
    int left = words;
    while (left > 0) {
      left -= entries.get(--at).kind.width();
    }
    if (left < 0) {
      throw new IllegalArgumentException("an instruction splits a long or a double");
    }
    return at;
  }

  private void moveTo(int entry, int place) {
    Operand target = place(place, entries.get(entry).kind);
    if (entries.get(entry) != target) {
      add(Instruction.MOVE, target, entries.set(entry, target));
    }
  }
}
