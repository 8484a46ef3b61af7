package dev.tricolor.guest.internal.interpret;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Liveness;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.Linker;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.link.SymbolSite;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.FrameMap;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Locking;
import dev.tricolor.guest.internal.vm.Position;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.guest.internal.vm.WellKnown;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method that is run from its graph. Its frame has a slot for every register, and each
 * instruction has the number of a safepoint. Stack maps are worked out only for frames that a
 * collection finds.
 */
public final class Interpreted extends Code implements FrameMap {
  /** So many laps of a loop warm a method as much as one call. */
  private static final int LAPS_PER_CALL = 16;

  /** The first letters of the elements' descriptors, in the order of the opcodes. */
  public static final String ELEMENTS = "IJFDLBCS";

  public final GuestMethod method;
  public final Graph graph;
  private final Linker linker;
  private final Tiering tiering;
  private final Instruction[] code;
  private final int frameBytes;
  private final int firstSafepoint;

  /** In laps. */
  private final long threshold;

  /** In laps. Threads race on it, which only delays the translation. */
  private long heat;

  private @Nullable Liveness liveness;
  private int @Nullable [] @Nullable [] roots;

  public Interpreted(GuestMethod method, Graph graph, Linker linker, Tiering tiering) {
    this.method = method;
    this.graph = graph;
    this.linker = linker;
    this.tiering = tiering;
    code = new Instruction[graph.size()];
    for (Block block : graph.blocks) {
      for (int i = 0; i < block.instructions.size(); i++) {
        code[block.start + i] = block.instructions.get(i);
      }
    }
    frameBytes = HEADER + 8 * graph.registers.size();
    int calls = method.owner.vm.options.threshold();
    threshold = calls == 0 ? Long.MAX_VALUE : (long) LAPS_PER_CALL * calls;
    firstSafepoint = method.owner.vm.frameMaps.add(this, code.length);
  }

  public static int offsetOf(Operand register) {
    return HEADER + 8 * register.index;
  }

  /** How far it is on the way to being translated, where 1 is all the way. */
  public double warmth() {
    return (double) heat / (double) threshold;
  }

  /** Makes it gather a profile for a while before it is translated again. */
  public void cool() {
    heat = threshold / 2;
  }

  public SymbolSite siteOf(Instruction instruction) {
    return instruction.detail instanceof SymbolSite site
        ? site
        : linker.siteOf(method, instruction);
  }

  @Override
  public long apply(GuestThread thread, long fp) {
    thread.top = fp;
    thread.checkStack(frameBytes);
    return resume(thread, fp, graph.blocks.get(0), graph.parameters);
  }

  /** Runs the rest of a call from a block. The arguments are the values of these registers. */
  public long resume(GuestThread thread, long fp, Block start, List<Operand> registers) {
    for (int i = 0; i < registers.size(); i++) {
      write(thread, fp, registers.get(i), thread.arguments[i]);
    }
    Block block = start;
    long laps = 0;
    while (true) {
      block.count++;
      int pc = block.start;
      if (code[pc].opcode == Instruction.POLL) {
        Code entry = poll(thread, fp, block, ++laps);
        Frames.resume(thread, fp);
        if (entry != null) {
          return entry.apply(thread, fp);
        }
        pc++;
      }
      try {
        Instruction last = code[runBody(thread, fp, pc)];
        if (last.opcode == RETURN) {
          VarHandle.storeStoreFence(); // It may be a constructor, with final fields.
          return last.operands.length == 0 ? 0 : read(fp, last.operands[0]);
        }
        block = last.targets[choose(fp, last)];
      } catch (Thrown thrown) {
        if (block.handler == null) {
          throw thrown;
        }
        block = block.handler;
      }
    }
  }

  private @Nullable Code poll(GuestThread thread, long fp, Block block, long laps) {
    heat += block.index == 0 ? LAPS_PER_CALL : 1;
    boolean hot = heat >= threshold && method.code == this;
    boolean stuck = laps >= threshold && laps % threshold == 0;
    if (!hot && !stuck && thread.heap.request(thread) == 0) {
      return null;
    }
    stop(thread, fp, block.start);
    thread.poll();
    if (hot) {
      tiering.methodIsHot(thread, method);
    }
    return stuck ? tiering.entryAt(thread, this, block) : null;
  }

  /** Runs a block up to its last instruction, and returns where that is. */
  private int runBody(GuestThread thread, long fp, int start) {
    for (int pc = start; ; pc++) {
      Instruction step = code[pc];
      int opcode = step.opcode;
      Operand[] operands = step.operands;
      long result;
      if (step.targets.length > 0 || opcode == RETURN) {
        return pc;
      } else if (opcode == Instruction.MOVE) {
        result = read(fp, operands[0]);
      } else if (opcode >= IADD && opcode <= DCMPG) {
        long right = read(fp, operands[operands.length - 1]);
        if (right == 0 && (opcode == IDIV || opcode == IREM || opcode == LDIV || opcode == LREM)) {
          throw RuntimeCalls.divisionByZero(thread, stop(thread, fp, pc));
        }
        result = Arithmetic.apply(opcode, read(fp, operands[0]), right);
      } else if (step.isSymbolic()) {
        for (int i = 0; i < operands.length; i++) {
          thread.arguments[i] = read(fp, operands[i]);
        }
        result =
            siteOf(step).code.apply(thread, Frames.waitAt(fp, firstSafepoint + pc, frameBytes));
        Frames.resume(thread, fp);
      } else {
        result = opcode == Instruction.CAUGHT ? thread.caught() : onObject(thread, fp, pc);
      }
      if (step.result != null) {
        write(thread, fp, step.result, result);
      }
    }
  }

  /** The instructions whose first operand is an object, and that need no linking. */
  private long onObject(GuestThread thread, long fp, int pc) {
    Instruction step = code[pc];
    long object = read(fp, step.operands[0]);
    long top = stop(thread, fp, pc);
    if (object == 0) {
      throw RuntimeCalls.nullPointer(thread, top);
    }
    switch (step.opcode) {
      case ARRAYLENGTH -> {
        return thread.heap.length(object);
      }
      case ATHROW -> throw thread.throwing(object);
      case MONITORENTER -> {
        Locking.lock(thread, object);
        Frames.resume(thread, fp);
      }
      case MONITOREXIT -> Locking.unlock(thread, object);
      default -> {
        return onElement(thread, fp, step, object);
      }
    }
    return 0;
  }

  private static long onElement(GuestThread thread, long fp, Instruction step, long array) {
    GuestHeap heap = thread.heap;
    int index = (int) read(fp, step.operands[1]);
    if (!heap.inBounds(array, index)) {
      throw RuntimeCalls.outOfBounds(thread, thread.top, array, index);
    } else if (step.opcode <= SALOAD) {
      return heap.get(thread, ELEMENTS.charAt(step.opcode - IALOAD), array, Shape.ELEMENTS, index);
    }
    long value = read(fp, step.operands[2]);
    WellKnown known = thread.vm.known();
    if (step.opcode == AASTORE && !heap.accepts(array, value, known.objectArrayType())) {
      throw RuntimeCalls.badStore(thread, thread.top, value);
    }
    boolean isBoolean = step.opcode == BASTORE && heap.hasType(array, known.booleanArrayType());
    heap.put(
        thread,
        isBoolean ? 'Z' : ELEMENTS.charAt(step.opcode - IASTORE),
        array,
        Shape.ELEMENTS,
        index,
        value);
    return 0;
  }

  private static int choose(long fp, Instruction jump) {
    if (jump.opcode == GOTO) {
      return 0;
    }
    long left = read(fp, jump.operands[0]);
    if (jump.opcode != LOOKUPSWITCH) {
      return Arithmetic.holds(jump.opcode, left, read(fp, jump.operands[1])) ? 0 : 1;
    }
    int found = Arrays.binarySearch(jump.keys, (int) left);
    return found >= 0 ? found : jump.keys.length;
  }

  private long stop(GuestThread thread, long fp, int pc) {
    thread.top = Frames.waitAt(fp, firstSafepoint + pc, frameBytes);
    return thread.top;
  }

  private static long read(long fp, Operand operand) {
    return operand.index < 0 ? operand.bits : Frames.get(fp, offsetOf(operand));
  }

  private static void write(GuestThread thread, long fp, Operand register, long bits) {
    if (register.kind == ValueKind.REFERENCE) {
      thread.heap.beforeFrameStore(thread, bits);
    }
    Frames.set(fp, offsetOf(register), bits);
  }

  public synchronized Liveness liveness() {
    if (liveness == null) {
      liveness = new Liveness(graph);
    }
    return liveness;
  }

  public List<Operand> liveAt(Block block) {
    return liveness().atEntry(block).stream().mapToObj(graph.registers::get).toList();
  }

  @Override
  public int frameBytes() {
    return frameBytes;
  }

  @Override
  public synchronized int[] roots(int safepoint) {
    int pc = safepoint - firstSafepoint;
    if (roots == null) {
      roots = new int[code.length][];
    }
    int[] offsets = roots[pc];
    if (offsets == null) {
      Block block = graph.blockAt(pc);
      BitSet live = liveness().across(block)[pc - block.start];
      int count = 0;
      offsets = new int[live.cardinality()];
      for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
        if (graph.registers.get(i).kind == ValueKind.REFERENCE) {
          offsets[count++] = offsetOf(graph.registers.get(i));
        }
      }
      offsets = Arrays.copyOf(offsets, count);
      roots[pc] = offsets;
    }
    return offsets;
  }

  @Override
  public Position position(int safepoint) {
    return new Position(method, code[safepoint - firstSafepoint].bci, null);
  }
}
