package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.vm.FrameMap;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.vm.GuestHeap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * The host's local variables and the frame's slots of one translation, and the moves between them.
 */
final class Variables {
  private static final int THREAD = 1;
  private static final int FRAME = 2;
  private static final int FIRST_LOCAL = 4;

  /** A frame that is larger could pass the end of the stack before any check. */
  private static final int MAX_SLOTS = 1024;

  private final Graph graph;
  private final Translation translation;
  private final HostClass host;
  private final InstructionAdapter code;
  private final Specializer specializer;
  private final Map<Operand, Integer> locals = new HashMap<>();

  /** The registers for the steps of one expression, and how many of them it has taken. */
  private final List<Operand> temporaries = new ArrayList<>();

  private final Set<Operand> taken = new HashSet<>();
  private final int[] slots;
  private int nextLocal = FIRST_LOCAL;

  /** The safepoint that {@code TOP} stands for, and whether it must check the stack. */
  Object safepoint = 0;

  boolean checksStack;

  /** The references that are in {@code slotted} get slots. */
  Variables(
      Graph graph, Translation translation, HostClass host, HostCode hostCode, BitSet slotted) {
    specializer = new Specializer(hostCode, this::newTemporary);
    this.graph = graph;
    this.translation = translation;
    this.host = host;
    code = host.code;
    slots = new int[graph.registers.size()];
    for (Operand parameter : graph.parameters) {
      // It arrives as a long, and is converted in its place.
      locals.put(parameter, nextLocal);
      if (parameter.kind != ValueKind.LONG && parameter.kind != ValueKind.REFERENCE) {
        code.load(nextLocal, Type.LONG_TYPE);
        HostClass.convert(code, Type.LONG_TYPE, HostRoutine.typeOf(parameter.kind));
        store(parameter);
      }
      nextLocal += 2;
    }
    int next = FrameMap.HEADER;
    for (int i = slotted.nextSetBit(0); i >= 0; i = slotted.nextSetBit(i + 1), next += 8) {
      slots[i] = next;
    }
    if (slotted.cardinality() > MAX_SLOTS) {
      throw new MethodTooLargeException(translation.routine.owner(), "run", "", 0);
    }
  }

  private int local(Operand register) {
    Integer known = locals.putIfAbsent(register, nextLocal);
    if (known != null) {
      return known;
    }
    nextLocal += HostRoutine.typeOf(register.kind).getSize();
    return local(register);
  }

  private Operand newTemporary(ValueKind kind) {
    for (Operand each : temporaries) {
      if (each.kind == kind && taken.add(each)) {
        return each;
      }
    }
    temporaries.add(graph.newRegister(kind, Operand.NO_LOCAL));
    return newTemporary(kind);
  }

  int[] offsets(BitSet references) {
    return references.stream().map(index -> slots[index]).toArray();
  }

  void store(Operand register) {
    code.store(local(register), HostRoutine.typeOf(register.kind));
  }

  /** Writes those of these references to their slots that are not there yet. */
  void spill(BitSet wanted, Residence residence) {
    for (int i = wanted.nextSetBit(0); i >= 0; i = wanted.nextSetBit(i + 1)) {
      if (!residence.inSlot().get(i)) {
        GuestHeap heap = translation.method.owner.vm.heap;
        Operand register = graph.registers.get(i);
        push(
            Expression.of(
                GuestHeap.class,
                "spill",
                heap,
                Expression.Context.THREAD,
                Expression.Context.FRAME,
                slots[i],
                register),
            Type.VOID_TYPE);
        residence.inSlot().set(i);
      }
    }
  }

  /** After a safepoint: updates the frame if it lies behind the watermark. */
  void resumeFrame() {
    if (translation.method.owner.vm.machine.safepoints().hasWatermarks()) {
      push(
          Expression.of(
              Frames.class, "resume", Expression.Context.THREAD, Expression.Context.FRAME),
          Type.VOID_TYPE);
    }
  }

  /** Reads a reference back from its slot, unless its register has it. */
  void reload(int index, Residence residence) {
    if (!residence.inRegister().get(index)) {
      push(
          Expression.of(Frames.class, "get", Expression.Context.FRAME, slots[index]),
          Type.LONG_TYPE);
      store(graph.registers.get(index));
      residence.inRegister().set(index);
    }
  }

  void jumpIf(Comparison condition, Label target) {
    Type type = typeOf(condition.left());
    boolean withZero =
        type.getSize() == 1
            && condition.right() instanceof Operand right
            && !right.isRegister()
            && right.bits == 0;
    push(condition.left(), type);
    if (!withZero) {
      push(condition.right(), type);
    }
    if (type.getSize() == 2) {
      code.lcmp();
    }
    code.visitJumpInsn(
        condition.opcode() - (withZero || type.getSize() == 2 ? IF_ICMPEQ - IFEQ : 0), target);
  }

  /** C2 makes less code for comparing ints, and in a small heap those tell references apart. */
  private Type typeOf(Object compared) {
    if (compared instanceof Operand operand) {
      boolean isNarrow =
          operand.kind == ValueKind.REFERENCE && !translation.method.owner.vm.heap.isLarge();
      return isNarrow ? Type.INT_TYPE : HostRoutine.typeOf(operand.kind);
    }
    return compared instanceof Expression expression
        ? expression.routine().result()
        : Type.LONG_TYPE;
  }

  /** Pushes an argument of an {@link Expression}, as a value of a type. */
  void push(Object argument, Type type) {
    taken.clear();
    write(specializer.specialize(withTop(argument)), type);
  }

  private Object withTop(Object argument) {
    if (argument instanceof Expression expression) {
      return expression.map(this::withTop);
    } else if (argument != Expression.Context.TOP) {
      return argument;
    }
    Object frame = Expression.Context.FRAME;
    int bytes = translation.frameBytes();
    return checksStack
        ? Expression.of(
            RuntimeCalls.class,
            "checkAndWaitAt",
            frame,
            safepoint,
            bytes,
            Expression.Context.THREAD)
        : Expression.of(Frames.class, "waitAt", frame, safepoint, bytes);
  }

  private void write(Object argument, Type type) {
    if (argument instanceof Operand operand) {
      push(operand);
      HostClass.convert(code, HostRoutine.typeOf(operand.kind), type);
    } else if (argument instanceof Expression expression) {
      HostRoutine routine = expression.routine();
      for (int i = 0; i < expression.arguments().size(); i++) {
        write(expression.arguments().get(i), routine.parameters().get(i));
      }
      routine.writeTo(code);
      HostClass.convert(code, routine.result(), type);
    } else if (argument instanceof Expression.Sequence sequence) {
      sequence.steps().forEach(step -> write(step, Type.VOID_TYPE));
      write(sequence.value(), type);
    } else if (argument instanceof Expression.Assignment assignment) {
      write(assignment.value(), HostRoutine.typeOf(assignment.register().kind));
      store(assignment.register());
    } else if (argument == Specializer.HOST_NULL) {
      code.aconst(null);
    } else if (argument instanceof HostRoutine translated) {
      host.pushInstance(translated);
    } else if (argument instanceof Expression.Context context) {
      boolean isThread = context == Expression.Context.THREAD;
      code.load(
          isThread ? THREAD : FRAME, isThread ? InstructionAdapter.OBJECT_TYPE : Type.LONG_TYPE);
    } else {
      host.pushConstant(argument, type);
    }
  }

  void push(Operand operand) {
    if (operand.isRegister()) {
      code.load(local(operand), HostRoutine.typeOf(operand.kind));
      return;
    }
    switch (operand.kind) {
      case INT -> code.iconst((int) operand.bits);
      case FLOAT -> code.fconst(Float.intBitsToFloat((int) operand.bits));
      case DOUBLE -> code.dconst(Double.longBitsToDouble(operand.bits));
      default -> code.lconst(operand.bits);
    }
  }
}
