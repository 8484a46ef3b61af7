package dev.tricolor.guest.internal.graph;

import static dev.tricolor.guest.internal.classfile.ValueKind.INT;
import static dev.tricolor.guest.internal.classfile.ValueKind.REFERENCE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the graph of a method by following its jumps. It needs no stack map frames. The locking of
 * a synchronized method and the search for a handler become ordinary instructions.
 */
public final class MethodParser {
  private final ClassFile file;
  private final Declaration method;
  private final Bytecode code;
  private final boolean trusted;
  private final Graph graph = new Graph();
  private final OperandStack stack;
  private final List<Bytecode.Catch> catches;
  private final BitSet starts = new BitSet();
  private final BitSet loops = new BitSet();

  private final @Nullable Start[] reached;
  private final Deque<Start> pending = new ArrayDeque<>();
  private final Map<BitSet, Block> handlers = new HashMap<>();

  /** Blocks that have no bytecodes of their own. */
  private final List<Block> extra = new ArrayList<>();

  private @Nullable Operand monitor;
  private @Nullable Block unlocking;

  private record Start(int bci, Block block, List<ValueKind> stack) {}

  private MethodParser(ClassFile file, Declaration method, boolean trusted) {
    this.file = file;
    this.method = method;
    this.trusted = trusted;
    code = new Bytecode(file, method);
    stack = new OperandStack(graph, code);
    catches = code.catches();
    reached = new Start[code.length()];
  }

  /**
   * Throws some unchecked exception if the code is malformed.
   *
   * @param trusted whether a compiler made the code, so that some checks can be saved
   */
  public static Graph build(ClassFile file, Declaration method, boolean trusted) {
    return new MethodParser(file, method, trusted).build();
  }

  private Graph build() {
    findStarts();
    List<Block> order = new ArrayList<>();
    order.add(entry());
    Decoder decoder = new Decoder(file, code, stack);
    while (!pending.isEmpty()) {
      fill(pending.remove(), decoder);
    }
    for (int bci = 0; bci >= 0 && bci < reached.length; bci = starts.nextSetBit(bci + 1)) {
      Start start = reached[bci];
      if (start != null) {
        order.add(start.block());
      }
    }
    order.addAll(extra);
    graph.arrange(order);
    if (!trusted) {
      checkAssignment();
    }
    return graph;
  }

  private void findStarts() {
    for (int bci = 0, next; bci < reached.length; bci = next) {
      next = code.next(bci);
      int[] targets = code.targets(bci);
      if (targets != null) {
        starts.set(next);
        for (int target : targets) {
          starts.set(target);
          loops.set(target, loops.get(target) || target <= bci);
        }
      }
    }
    for (Bytecode.Catch each : catches) {
      starts.set(each.start());
      starts.set(each.end());
      starts.set(each.handler());
    }
  }

  private Block entry() {
    int local = 0;
    for (ValueKind kind : Descriptors.arguments(method.descriptor(), !method.has(ACC_STATIC))) {
      graph.parameters.add(stack.local(local, kind));
      local += kind.width();
    }
    stack.add(Instruction.POLL, null);
    if (method.has(ACC_SYNCHRONIZED)) {
      Operand locked = graph.newRegister(REFERENCE, Operand.NO_LOCAL);
      if (method.has(ACC_STATIC)) {
        stack.add(LDC, locked).symbol = file.self();
      } else {
        stack.add(Instruction.MOVE, locked, graph.parameters.get(0));
      }
      stack.add(MONITORENTER, null, locked);
      monitor = locked;
      Operand exception = stack.place(0, REFERENCE);
      unlocking = extraBlock(null);
      unlocking.add(new Instruction(Instruction.CAUGHT, 0, exception));
      unlocking.add(new Instruction(MONITOREXIT, 0, null, locked));
      unlocking.add(new Instruction(ATHROW, 0, null, exception));
    }
    jump(GOTO, new int[] {0});
    return stack.block();
  }

  private void fill(Start start, Decoder decoder) {
    Block block = start.block();
    BitSet covering = new BitSet();
    for (int i = 0; i < catches.size(); i++) {
      covering.set(i, catches.get(i).start() <= start.bci() && start.bci() < catches.get(i).end());
    }
    block.handler = handler(covering);
    stack.enter(block, start.stack());
    stack.bci = start.bci();
    if (loops.get(start.bci())) {
      stack.add(Instruction.POLL, null);
    }
    while (!transfer(stack.bci)) {
      decoder.decode(stack.bci);
      int next = code.next(stack.bci);
      if (starts.get(next)) {
        jump(GOTO, new int[] {next});
        return;
      }
      stack.bci = next;
    }
  }

  /** Ends the block if the bytecode is one that leaves it. */
  private boolean transfer(int bci) {
    int opcode = code.u1(bci);
    int[] targets = code.targets(bci);
    if (targets != null) {
      branch(opcode, bci, targets);
    } else if (opcode >= IRETURN && opcode <= RETURN) {
      leave();
    } else if (opcode == ATHROW) {
      stack.apply(ATHROW, ValueKind.VOID, REFERENCE);

    } else {
      return false;
    }
    return true;
  }

  private void branch(int opcode, int bci, int[] targets) {
    int[] either = {targets[0], code.next(bci)};
    switch (opcode) {
      case GOTO, Bytecode.GOTO_W -> jump(GOTO, targets);

      case TABLESWITCH, LOOKUPSWITCH ->
          jump(LOOKUPSWITCH, targets, stack.pop(INT)).keys = code.keys(bci);
      case IFNULL, IFNONNULL ->
          jump(IF_ACMPEQ + opcode - IFNULL, either, stack.pop(REFERENCE), Operand.NULL);
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE ->
          jump(IF_ICMPEQ + opcode - IFEQ, either, stack.pop(INT), Operand.ZERO);
      default -> {
        Operand right = stack.pop(opcode >= IF_ACMPEQ ? REFERENCE : INT);
        jump(opcode, either, stack.pop(right.kind), right);
      }
    }
  }

  private Instruction jump(int opcode, int[] targets, Operand... operands) {
    List<ValueKind> kinds = stack.settle();
    Block[] blocks = new Block[targets.length];
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = reach(targets[i], kinds);
    }
    return stack.add(opcode, null, operands).to(blocks);
  }

  private Block reach(int bci, List<ValueKind> kinds) {
    Start start = reached[bci];
    if (start == null) {
      start = new Start(bci, new Block(), kinds);
      reached[bci] = start;
      pending.add(start);
    } else if (!start.stack().equals(kinds)) {
      throw new IllegalArgumentException("paths reach " + bci + " with different stacks");
    }
    return start.block();
  }

  private void leave() {
    char type = Descriptors.result(method.descriptor()).charAt(0);
    if (!trusted) {
      narrow(type);
    }
    Operand[] result = type == 'V' ? new Operand[0] : new Operand[] {stack.pop(ValueKind.of(type))};
    if (monitor != null) {
      Block exit = extraBlock(null);
      stack.add(GOTO, null).to(exit);
      stack.enter(exit, List.of());
      stack.add(MONITOREXIT, null, monitor);
    }
    stack.add(RETURN, null, result);
  }

  private void narrow(char type) {
    if (type == 'Z' && (stack.peek().isRegister() || stack.peek().bits >>> 1 != 0)) {
      stack.push(Operand.constant(INT, 1));
      stack.apply(IAND, INT, INT, INT);
    } else if (type == 'B' || type == 'C' || type == 'S') {
      stack.apply(I2B + "BCS".indexOf(type), INT, INT);
    }
  }

  /** The block that takes an exception to the first of these rows that catches it. */
  private @Nullable Block handler(BitSet rows) {
    Block known = handlers.get(rows);
    if (known != null || rows.isEmpty()) {
      return rows.isEmpty() ? unlocking : known;
    }
    Bytecode.Catch first = catches.get(rows.nextSetBit(0));
    Operand exception = stack.place(0, REFERENCE);
    Block handler = extraBlock(null);
    handlers.put(rows, handler);
    handler.add(new Instruction(Instruction.CAUGHT, first.handler(), exception));
    handler.add(new Instruction(GOTO, first.handler(), null).to(search(rows, exception)));
    return handler;
  }

  private Block search(BitSet rows, Operand exception) {
    if (rows.isEmpty()) {
      Block rethrow = extraBlock(unlocking);
      rethrow.add(new Instruction(ATHROW, stack.bci, null, exception));
      return rethrow;
    }
    Bytecode.Catch row = catches.get(rows.nextSetBit(0));
    Block code = reach(row.handler(), List.of(REFERENCE));
    if (row.type() == 0) {
      return code;
    }
    BitSet rest = (BitSet) rows.clone();
    rest.clear(rows.nextSetBit(0));
    Block test = extraBlock(unlocking);
    Operand caught = stack.place(1, INT);
    test.add(new Instruction(Instruction.CATCHES, row.handler(), caught, exception)).symbol =
        row.type();
    test.add(new Instruction(IF_ICMPNE, row.handler(), null, caught, Operand.ZERO))
        .to(code, search(rest, exception));
    return test;
  }

  private Block extraBlock(@Nullable Block handler) {
    Block block = new Block();
    block.handler = handler;
    extra.add(block);
    return block;
  }

  /** A stack map must never name a register that was not written. */
  private void checkAssignment() {
    int unassigned =
        new Liveness(graph).atEntry(graph.blocks.get(0)).nextSetBit(graph.parameters.size());
    if (unassigned >= 0) {
      throw new IllegalArgumentException(
          "local " + graph.registers.get(unassigned).local + " is read before it is set");
    }
  }
}
