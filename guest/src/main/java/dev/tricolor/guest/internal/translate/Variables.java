package dev.tricolor.guest.internal.translate;
import java.util.BitSet;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.vm.GuestHeap;
import org.objectweb.asm.commons.InstructionAdapter;
import org.objectweb.asm.MethodTooLargeException;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.SlowPaths;
import org.objectweb.asm.Type;

/** The host's local variables and the frame's slots of one translation, and the moves between them. */
final class Variables {
  private static final int THREAD = 0;
  private static final int FRAME = 1;
  private static final int FIRST_LOCAL = 3;

  /** A frame that is larger could pass the end of the stack before any check. */
  private static final int MAX_SLOTS = 1024;

  private final Graph graph;
  private final Translation translation;
  private final HostClass host;
  private final InstructionAdapter code;
  private final int[] locals;
  private final int[] slots;
  private int nextLocal = FIRST_LOCAL;

  /** The safepoint that {@code TOP} stands for, and whether it must check the stack. */
  int safepoint;

  boolean checksStack;

  /** The references that are in {@code slotted} get slots. */
  Variables(Graph graph, Translation translation, HostClass host, BitSet slotted, int firstSlot) {
    this.graph = graph;
    this.translation = translation;
    this.host = host;
    code = host.code;
    locals = new int[graph.registers.size()];
    slots = new int[locals.length];
    graph.parameters.forEach(this::local);
    int next = firstSlot;
    for (int i = slotted.nextSetBit(0); i >= 0; i = slotted.nextSetBit(i + 1), next += 8) {
      slots[i] = next;
    }
    if (slotted.cardinality() > MAX_SLOTS) {
      throw new MethodTooLargeException(translation.routine.owner(), "run", "", 0);
    }
  }

  private int local(Operand register) {
    if (locals[register.index] == 0) {
      locals[register.index] = nextLocal;
      nextLocal += Routine.typeOf(register.kind).getSize();
    }
    return locals[register.index];
  }

  int[] offsets(BitSet references) {
    return references.stream().map(index -> slots[index]).toArray();
  }

  void store(Operand register) {
    code.store(local(register), Routine.typeOf(register.kind));
  }

  /** Writes those of these references to their slots that are not there yet. */
  void spill(BitSet wanted, Residence residence) {
    for (int i = wanted.nextSetBit(0); i >= 0; i = wanted.nextSetBit(i + 1)) {
      if (!residence.inSlot().get(i)) {
        GuestHeap heap = translation.method.owner.vm.heap;
        Operand register = graph.registers.get(i);
        Object frame = Expression.Context.FRAME;
        push(
            heap.watchesFrames()
                ? Expression.of(GuestHeap.class, "spill", heap, Expression.Context.THREAD, frame, slots[i], register)
                : Expression.of(Frames.class, "set", frame, slots[i], register),
            Type.VOID_TYPE);
        residence.inSlot().set(i);
      }
    }
  }

  /** Reads a reference back from its slot, unless its register has it. */
  void reload(int index, Residence residence) {
    if (!residence.inRegister().get(index)) {
      push(Expression.of(Frames.class, "get", Expression.Context.FRAME, slots[index]), Type.LONG_TYPE);
      store(graph.registers.get(index));
      residence.inRegister().set(index);
    }
  }

  /** Pushes an argument of an {@link Expression}, as a value of a type. */
  void push(Object argument, Type type) {
    if (argument instanceof Operand operand) {
      push(operand);
      HostClass.convert(code, Routine.typeOf(operand.kind), type);
    } else if (argument instanceof Expression expression) {
      Routine routine = expression.routine();
      for (int i = 0; i < expression.arguments().size(); i++) {
        push(expression.arguments().get(i), routine.parameters().get(i));
      }
      HostClass.invoke(code, routine);
      if (routine.result().getSort() != type.getSort()) {
        HostClass.convert(code, routine.result(), type);
      }
    } else if (argument instanceof Expression.Context context) {
      push(context);
    } else if (argument instanceof Number number && type.getSize() == 2) {
      code.lconst(number.longValue());
    } else if (argument instanceof Number number) {
      code.iconst(number.intValue());
    } else {
      host.pushConstant(argument, type);
    }
  }

  void push(Operand operand) {
    if (operand.isRegister()) {
      code.load(local(operand), Routine.typeOf(operand.kind));
      return;
    }
    switch (operand.kind) {
      case INT -> code.iconst((int) operand.bits);
      case FLOAT -> code.fconst(Float.intBitsToFloat((int) operand.bits));
      case DOUBLE -> code.dconst(Double.longBitsToDouble(operand.bits));
      default -> code.lconst(operand.bits);
    }
  }

  private void push(Expression.Context context) {
    Object frame = Expression.Context.FRAME;
    int bytes = translation.frameBytes();
    switch (context) {
      case THREAD -> code.load(THREAD, InstructionAdapter.OBJECT_TYPE);
      case FRAME -> code.load(FRAME, Type.LONG_TYPE);
      case TOP ->
          push(
              checksStack
                  ? Expression.of(SlowPaths.class, "checkAndWaitAt", frame, safepoint, bytes, Expression.Context.THREAD)
                  : Expression.of(Frames.class, "waitAt", frame, safepoint, bytes),
              Type.LONG_TYPE);
    }
  }
}
