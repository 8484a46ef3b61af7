package dev.tricolor.guest.internal.translate;
import java.util.ArrayList;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.HashMap;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import java.util.List;
import java.util.Map;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.objectweb.asm.Type;
import dev.tricolor.guest.internal.classfile.ValueKind;

/**
 * A method of the host that translated code calls.
 *
 * @param parameters with the receiver first, unless it is static
 */
record Routine(int opcode, String owner, String name, String descriptor, List<Type> parameters, Type result) {
  private static final ClassValue<Map<String, Routine>> BY_NAME =
      new ClassValue<>() {
        @Override
        protected Map<String, Routine> computeValue(Class<?> type) {
          Map<String, Routine> routines = new HashMap<>();
          for (Method method : type.getMethods()) {
            Routine routine = of(method);
            routines.put(method.getName() + routine.parameters.size(), routine);
          }
          return routines;
        }
      };

  /** The public method of this name that takes so many arguments, with its receiver. */
  static Routine of(Class<?> type, String name, int arguments) {
    return Objects.requireNonNull(BY_NAME.get(type).get(name + arguments), name);
  }

  static Routine of(Method method) {
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    Type owner = Type.getType(method.getDeclaringClass());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(method)));
    if (!isStatic) {
      parameters.add(0, owner);
    }
    return new Routine(
        isStatic ? INVOKESTATIC : INVOKEVIRTUAL,
        owner.getInternalName(),
        method.getName(),
        Type.getMethodDescriptor(method),
        parameters,
        Type.getReturnType(method));
  }

  /** The static method of a translation, which takes the thread, the frame and the arguments. */
  static Routine translated(String owner, ValueKind[] arguments, ValueKind returned) {
    List<Type> parameters = new ArrayList<>(List.of(Type.getType(GuestThread.class), Type.LONG_TYPE));
    for (ValueKind kind : arguments) {
      parameters.add(typeOf(kind));
    }
    String descriptor = Type.getMethodDescriptor(typeOf(returned), parameters.toArray(new Type[0]));
    return new Routine(INVOKESTATIC, owner, "run", descriptor, parameters, typeOf(returned));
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
