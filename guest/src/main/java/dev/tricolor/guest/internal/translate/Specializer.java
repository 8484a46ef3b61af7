package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.interpret.Arithmetic;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.runtime.internal.barrier.Access;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Inlines a call of the heap's accessors, by running their bytecode on what is constant and keeping
 * what is not. A load through {@code Access} and {@code Memory} is a dozen calls deep, and C2 stops
 * inlining after a few hundred such loads. What is left here is what C2 would have left: address
 * arithmetic and one access.
 *
 * <p>A method that branches on anything but a constant stays a call. So does every hook of a
 * barrier that does anything, which treats all barriers alike.
 */
final class Specializer {
  /** The host's own null, which is no reference of the guest. */
  static final Object HOST_NULL = new Object();

  private static final int MAX_DEPTH = 16;

  private final HostCode host;
  private final Function<ValueKind, Operand> newRegister;

  /** What has an effect or reads memory, in order. A value that is not among them is pure. */
  private final List<Step> steps = new ArrayList<>();

  /** Its register holds its value for what comes later. */
  private record Step(@Nullable Operand register, Expression expression) {}

  /** The method must stay a call. */
  private static final class Opaque extends Exception {
    private static final long serialVersionUID = 1;

    Opaque() {
      super(null, null, false, false);
    }
  }

  Specializer(HostCode host, Function<ValueKind, Operand> newRegister) {
    this.host = host;
    this.newRegister = newRegister;
  }

  /** An argument of an expression that does what this one does. */
  Object specialize(Object argument) {
    steps.clear();
    Object value = evaluate(argument);
    List<Object> sequence = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      // A step goes inside the next if that is its only user, and does nothing before it.
      Object next = sequence.isEmpty() ? value : sequence.get(0);
      Operand register = step.register();
      if (register != null
          && uses(value, register) + sequence.stream().mapToInt(each -> uses(each, register)).sum()
              == 1
          && comesFirst(next, register)) {
        Object merged = substitute(next, register, step.expression());
        value = sequence.isEmpty() ? merged : value;
        if (!sequence.isEmpty()) {
          sequence.set(0, merged);
        }
      } else {
        sequence.add(
            0,
            register == null
                ? step.expression()
                : new Expression.Assignment(register, step.expression()));
      }
    }
    return sequence.isEmpty() ? value : new Expression.Sequence(sequence, value);
  }

  private static List<Object> partsOf(Object value) {
    return value instanceof Expression expression
        ? expression.arguments()
        : value instanceof Expression.Assignment assignment
            ? List.of(assignment.value())
            : List.of();
  }

  private static int uses(Object value, Operand register) {
    return value == register
        ? 1
        : partsOf(value).stream().mapToInt(part -> uses(part, register)).sum();
  }

  /** Whether a register is read before anything with an effect is evaluated. */
  private static boolean comesFirst(Object value, Operand register) {
    for (Object part : partsOf(value)) {
      if (uses(part, register) > 0) {
        return comesFirst(part, register);
      } else if (!isPure(part)) {
        return false;
      }
    }
    return value == register;
  }

  private static boolean isPure(Object value) {
    return !(value instanceof Expression expression)
        || (expression.routine().isPure()
            && expression.arguments().stream().allMatch(Specializer::isPure));
  }

  private static Object substitute(Object value, Operand register, Expression by) {
    if (value instanceof Expression.Assignment assignment) {
      return new Expression.Assignment(
          assignment.register(), substitute(assignment.value(), register, by));
    }
    return value instanceof Expression expression
        ? expression.map(each -> substitute(each, register, by))
        : value == register ? by : value;
  }

  private Object evaluate(Object argument) {
    if (!(argument instanceof Expression call)) {
      return argument;
    }
    HostRoutine routine = call.routine();
    List<Object> arguments = new ArrayList<>();
    for (Object each : call.arguments()) {
      Type type = routine.parameters().get(arguments.size());
      arguments.add(
          each instanceof Number number
              ? Operand.constant(kindOf(type), number.longValue())
              : as(evaluate(each), type));
    }
    Object inlined =
        routine.declarer() == null ? null : tryInline(routine.declarer(), routine, arguments, 0);
    return inlined != null ? inlined : keep(new Expression(routine, arguments));
  }

  private static ValueKind kindOf(Type type) {
    return ValueKind.of(type.getDescriptor().charAt(0));
  }

  /** A value of the guest, as the host's method takes it. */
  private static Object as(Object value, Type type) {
    if (value instanceof Operand operand && !operand.isRegister()) {
      return Operand.constant(kindOf(type), operand.bits);
    }
    Type own =
        value instanceof Operand operand
            ? HostRoutine.typeOf(operand.kind)
            : value instanceof Expression pure ? pure.routine().result() : type;
    return kindOf(own) == kindOf(type)
        ? value
        : new Expression(HostRoutine.conversion(type), List.of(value));
  }

  private Object keep(Expression effect) {
    ValueKind kind = kindOf(effect.routine().result());
    if (kind == ValueKind.REFERENCE) {
      return effect; // An object of the host has no register. It is only ever used at once.
    }
    Operand register = kind == ValueKind.VOID ? null : newRegister.apply(kind);
    steps.add(new Step(register, effect));
    return register != null ? register : Expression.NOTHING;
  }

  private @Nullable Object tryInline(
      Class<?> named, HostRoutine routine, List<Object> arguments, int depth) {
    Object receiver = routine.opcode() == INVOKESTATIC ? null : arguments.get(0);
    boolean isKnown =
        receiver == null
            || (isConstant(receiver)
                && (receiver instanceof Record || receiver.getClass().getClassLoader() == null));
    HostCode.Body body =
        !isKnown || depth == MAX_DEPTH || named == RuntimeCalls.class
            ? null
            : host.find(
                receiver == null ? named : receiver.getClass(),
                routine.name(),
                routine.descriptor());
    int before = steps.size();
    try {
      Object result = body == null ? null : run(body, arguments, depth);
      if (!(receiver instanceof Barrier) || isFrameworks(receiver) || steps.size() == before) {
        return result;
      }
    } catch (Opaque expected) {
      // It stays a call.
    }
    steps.subList(before, steps.size()).clear();
    return null;
  }

  /** The runtime's own barriers only join the others, or stand in for those that are absent. */
  private static boolean isFrameworks(Object barrier) {
    return barrier.getClass().getPackage() == Access.class.getPackage();
  }

  private static boolean isConstant(Object value) {
    return value != HOST_NULL
        && !(value instanceof Operand
            || value instanceof Expression
            || value instanceof Expression.Context
            || value instanceof HostRoutine);
  }

  private Object run(HostCode.Body body, List<Object> arguments, int depth) throws Opaque {
    Object[] registers = Arrays.copyOf(arguments.toArray(), body.graph().registers.size());
    Block block = body.graph().blocks.get(0);
    while (true) {
      for (Instruction step : block.instructions) {
        List<Object> values = new ArrayList<>();
        for (Operand operand : step.operands) {
          values.add(
              operand.isRegister()
                  ? registers[operand.index]
                  : operand == Operand.NULL ? HOST_NULL : operand);
        }
        if (block.handler != null || (step.opcode == Instruction.POLL && block.index > 0)) {
          throw new Opaque();
        } else if (step.opcode == RETURN) {
          return values.isEmpty() ? Expression.NOTHING : values.get(0);
        } else if (step.targets.length > 0) {
          block = step.targets[step.opcode == GOTO || holds(step.opcode, values) ? 0 : 1];
        } else if (step.opcode != Instruction.POLL) {
          Object value = compute(body, step, values, depth);
          if (step.result != null) {
            registers[step.result.index] = value;
          }
        }
      }
    }
  }

  private static boolean holds(int opcode, List<Object> values) throws Opaque {
    if (opcode == LOOKUPSWITCH || !isNumber(values.get(0)) || !isNumber(values.get(1))) {
      throw new Opaque();
    }
    return Arithmetic.holds(opcode, ((Operand) values.get(0)).bits, ((Operand) values.get(1)).bits);
  }

  private static boolean isNumber(Object value) {
    return value instanceof Operand operand && !operand.isRegister();
  }

  private Object compute(HostCode.Body body, Instruction step, List<Object> values, int depth)
      throws Opaque {
    int opcode = step.opcode;
    Operand result = step.result;
    if (opcode == Instruction.MOVE) {
      return values.get(0);
    } else if (opcode >= IADD
        && opcode <= LCMP
        && (opcode < IDIV || opcode > DREM)
        && result != null) {
      return arithmetic(step, result.kind, values);
    } else if (opcode == ARRAYLENGTH && isConstant(values.get(0))) {
      return Operand.constant(ValueKind.INT, Array.getLength(values.get(0)));
    } else if ((opcode == IALOAD || opcode == BALOAD) && isConstant(values.get(0))) {
      return keep(
          new Expression(
              HostRoutine.instruction(
                  opcode, Type.INT_TYPE, Type.getType(values.get(0).getClass()), Type.INT_TYPE),
              values));
    } else if (opcode < GETSTATIC
        || opcode > INVOKEINTERFACE
        || opcode == PUTSTATIC
        || opcode == PUTFIELD) {
      throw new Opaque();
    }
    MemberSymbol member = body.file().member(step.symbol);
    Class<?> owner = host.ownerOf(body, member);
    if (!step.isInvocation()) {
      return field(HostCode.field(owner, member.name()), values.isEmpty() ? null : values.get(0));
    }
    HostRoutine routine =
        HostRoutine.of(owner, opcode == INVOKESTATIC, member.name(), member.descriptor());
    Object inlined = tryInline(owner, routine, values, depth + 1);
    if (inlined == null
        && (routine.result().getSort() >= Type.ARRAY || !host.mayCall(owner, member))) {
      throw new Opaque();
    }
    return inlined != null ? inlined : keep(new Expression(routine, values));
  }

  private Object field(@Nullable Field field, @Nullable Object holder) throws Opaque {
    boolean isFinal = field != null && Modifier.isFinal(field.getModifiers());
    if (field != null
        && isFinal
        && (holder == null || (isConstant(holder) && holder instanceof Record))) {
      return HostCode.valueOf(field, holder);
    } else if (field == null
        || holder != Expression.Context.THREAD
        || !Modifier.isPublic(field.getModifiers())) {
      throw new Opaque();
    }
    Expression read = new Expression(HostRoutine.reading(field), List.of(holder));
    return isFinal ? read : keep(read);
  }

  /** It folds constants, and gathers those that are added to an address. */
  private static Object arithmetic(Instruction step, ValueKind kind, List<Object> values) {
    int opcode = step.opcode;
    Object left = values.get(0);
    Object right = values.get(values.size() - 1);
    if (isNumber(left) && isNumber(right)) {
      return Operand.constant(
          kind, Arithmetic.apply(opcode, ((Operand) left).bits, ((Operand) right).bits));
    } else if (opcode == LADD) {
      long sum = constantPart(left) + constantPart(right);
      List<Object> terms =
          Stream.of(left, right)
              .filter(each -> !isNumber(each))
              .map(Specializer::variablePart)
              .toList();
      Object variable = terms.size() == 1 ? terms.get(0) : new Expression(HostRoutine.SUM, terms);
      return sum == 0
          ? variable
          : new Expression(HostRoutine.SUM, List.of(variable, Operand.constant(kind, sum)));
    } else if (opcode >= ISHL
        && opcode <= LUSHR
        && isNumber(right)
        && ((Operand) right).bits == 0) {
      return left;
    }
    Type[] types =
        Stream.of(step.operands).map(each -> HostRoutine.typeOf(each.kind)).toArray(Type[]::new);
    return new Expression(HostRoutine.instruction(opcode, HostRoutine.typeOf(kind), types), values);
  }

  private static long constantPart(Object value) {
    Object last =
        value instanceof Expression sum && sum.routine().equals(HostRoutine.SUM)
            ? sum.arguments().get(1)
            : value;
    return isNumber(last) ? ((Operand) last).bits : 0;
  }

  private static Object variablePart(Object value) {
    return constantPart(value) != 0 ? ((Expression) value).arguments().get(0) : value;
  }
}
