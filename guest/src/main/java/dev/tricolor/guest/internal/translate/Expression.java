package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.NOP;

import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestHeap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A call of a routine. An argument is an {@link Operand}, another expression, a {@link Context}
 * value, a number, the routine of a translation, which stands for its instance, or any other
 * object, which becomes a constant of the class. Primitives are converted to the parameters' types
 * by their bits.
 */
record Expression(HostRoutine routine, List<Object> arguments) {
  /** What a method without a result gives. */
  static final Expression NOTHING =
      new Expression(HostRoutine.instruction(NOP, Type.VOID_TYPE), List.of());

  private static final Set<String> UNCHANGING = Set.of("type", "length", "dataStart", "guessStart");

  /** Steps that are evaluated for their effects, and then a value. */
  record Sequence(List<Object> steps, Object value) {}

  /** A step that keeps its value for a later one. */
  record Assignment(Operand register, Object value) {}

  /** What every translated method has at hand. */
  enum Context {
    THREAD,
    /** Where the method's own frame starts. */
    FRAME,
    /** Where it ends. Evaluating this notes the safepoint in the frame. */
    TOP
  }

  static Expression of(Class<?> type, String name, Object... arguments) {
    return new Expression(HostRoutine.of(type, name, arguments.length), List.of(arguments));
  }

  /** A call of a {@link Code}, which the first argument gives. */
  static Expression call(Object code, Context frame, List<?> arguments) {
    List<Object> all = new ArrayList<>(List.of(code, Context.THREAD, frame));
    all.addAll(arguments);
    return of(Code.class, "call", all.toArray());
  }

  Expression map(UnaryOperator<Object> function) {
    return new Expression(routine, arguments.stream().map(function).toList());
  }

  /** The register whose object this asks something of that not even a move changes, if it does. */
  @Nullable Operand askedUnchanging() {
    return routine.declarer() == GuestHeap.class
            && UNCHANGING.contains(routine.name())
            && arguments.get(1) instanceof Operand object
            && object.isRegister()
        ? object
        : null;
  }

  static void addOperands(Object argument, List<Operand> operands) {
    if (argument instanceof Operand operand) {
      operands.add(operand);
    } else if (argument instanceof Expression inner) {
      inner.arguments().forEach(each -> addOperands(each, operands));
    }
  }
}
