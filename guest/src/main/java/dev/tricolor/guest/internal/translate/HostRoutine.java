package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.NOP;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * What an {@link Expression} applies to its arguments: a method of the host, the read of a field,
 * or one instruction.
 *
 * @param declarer of a method whose code may be inlined
 * @param parameters with the receiver first, unless it is static
 */
record HostRoutine(
    int opcode,
    @Nullable Class<?> declarer,
    String owner,
    String name,
    String descriptor,
    List<Type> parameters,
    Type result) {
  static final HostRoutine SUM = instruction(LADD, Type.LONG_TYPE, Type.LONG_TYPE, Type.LONG_TYPE);
  static final HostRoutine INT_SUM = instruction(IADD, Type.INT_TYPE, Type.INT_TYPE, Type.INT_TYPE);

  /** The opcode of a read of a final field. */
  private static final int GET_FINAL = -1;

  private static final ClassValue<Map<String, HostRoutine>> BY_NAME =
      new ClassValue<>() {
        @Override
        protected Map<String, HostRoutine> computeValue(Class<?> type) {
          Map<String, HostRoutine> routines = new HashMap<>();
          for (Method method : type.getMethods()) {
            HostRoutine routine = of(method);
            routines.put(method.getName() + routine.parameters.size(), routine);
          }
          return routines;
        }
      };

  /** The public method of this name that takes so many arguments, with its receiver. */
  static HostRoutine of(Class<?> type, String name, int arguments) {
    return Objects.requireNonNull(BY_NAME.get(type).get(name + arguments), name);
  }

  static HostRoutine of(Method method) {
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    return of(
        method.getDeclaringClass(), isStatic, method.getName(), Type.getMethodDescriptor(method));
  }

  static HostRoutine of(Class<?> owner, boolean isStatic, String name, String descriptor) {
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(descriptor)));
    if (!isStatic) {
      parameters.add(0, Type.getType(owner));
    }
    int opcode = isStatic ? INVOKESTATIC : owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    return new HostRoutine(
        opcode,
        owner,
        Type.getInternalName(owner),
        name,
        descriptor,
        parameters,
        Type.getReturnType(descriptor));
  }

  /**
   * The body of a translation. It overrides a {@code call} of {@link Code}, if one has its arity.
   */
  static HostRoutine translated(String owner, int arity) {
    List<Type> parameters = new ArrayList<>(List.of(Type.getType(GuestThread.class)));
    parameters.addAll(Collections.nCopies(1 + arity, Type.LONG_TYPE));
    String descriptor = Type.getMethodDescriptor(Type.LONG_TYPE, parameters.toArray(new Type[0]));
    parameters.add(0, Type.getObjectType(owner));
    return new HostRoutine(
        INVOKEVIRTUAL, null, owner, "call", descriptor, parameters, Type.LONG_TYPE);
  }

  static HostRoutine reading(Field field) {
    Type owner = Type.getType(field.getDeclaringClass());
    Type type = Type.getType(field.getType());
    int opcode = Modifier.isFinal(field.getModifiers()) ? GET_FINAL : GETFIELD;
    return new HostRoutine(
        opcode,
        null,
        owner.getInternalName(),
        field.getName(),
        type.getDescriptor(),
        List.of(owner),
        type);
  }

  static HostRoutine instruction(int opcode, Type result, Type... operands) {
    return new HostRoutine(opcode, null, "", "", "", List.of(operands), result);
  }

  /** It does nothing but take its argument as another type. */
  static HostRoutine conversion(Type to) {
    return instruction(NOP, to, to);
  }

  /** Whether it may be evaluated later, or more than once. */
  boolean isPure() {
    return opcode <= NOP || (opcode >= IADD && opcode <= LCMP);
  }

  void writeTo(MethodVisitor code) {
    if (opcode == GET_FINAL || opcode == GETFIELD) {
      code.visitFieldInsn(GETFIELD, owner, name, descriptor);
    } else if (!owner.isEmpty()) {
      code.visitMethodInsn(
          opcode, owner, name, descriptor, declarer != null && declarer.isInterface());
    } else if (opcode != NOP) {
      code.visitInsn(opcode);
    }
  }

  /** How the host holds a value of the guest. */
  static Type typeOf(ValueKind kind) {
    return switch (kind) {
      case INT -> Type.INT_TYPE;
      case LONG, REFERENCE -> Type.LONG_TYPE;
      case FLOAT -> Type.FLOAT_TYPE;
      case DOUBLE -> Type.DOUBLE_TYPE;
      case VOID -> Type.VOID_TYPE;
    };
  }
}
