package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.V1_5;

import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * The class of one translation. It is a {@link Code} with one instance, and has the constants of
 * the translated code as static final fields.
 *
 * <p>It has an old version, which needs no stack map frames.
 */
final class HostClass {
  static final String INSTANCE = "INSTANCE";

  private static final String CODE = Type.getInternalName(Code.class);
  private static final Type THREAD = Type.getType(GuestThread.class);

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final HostRoutine routine;
  private final Map<Type, IdentityHashMap<Object, Integer>> numbers = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  final InstructionAdapter code;

  HostClass(Translation translation) {
    routine = translation.routine;
    writer.visit(V1_5, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, routine.owner(), null, CODE, null);
    code = method(ACC_PUBLIC, routine.name(), routine.descriptor());
  }

  private InstructionAdapter method(int access, String name, String descriptor) {
    return new InstructionAdapter(writer.visitMethod(access, name, descriptor, null, null));
  }

  /** Pushes an object that the host's JIT will see as a constant. */
  void pushConstant(Object value, Type type) {
    IdentityHashMap<Object, Integer> ofType =
        numbers.computeIfAbsent(type, unused -> new IdentityHashMap<>());
    Integer number = ofType.get(value);
    if (number == null) {
      number = constants.size();
      ofType.put(value, number);
      constants.add(value);
      types.add(type);
    }
    code.getstatic(routine.owner(), "c" + number, types.get(number).getDescriptor());
  }

  Object[] constants() {
    return constants.toArray();
  }

  /** Converts the value on the stack to another type that holds the same bits. */
  static void convert(InstructionAdapter code, Type from, Type to) {
    if (to.getSort() == Type.VOID) {
      if (from.getSize() > 0) {
        code.visitInsn(POP + from.getSize() - 1);
      }
    } else if (from.getSort() == Type.VOID) {
      code.lconst(0);
    } else if (from.getSort() != to.getSort() && to.getSort() < Type.ARRAY) {
      if (from.getSort() == Type.FLOAT) {
        code.invokestatic("java/lang/Float", "floatToRawIntBits", "(F)I", false);
      } else if (from.getSort() == Type.DOUBLE) {
        code.invokestatic("java/lang/Double", "doubleToRawLongBits", "(D)J", false);
      }
      if (from.getSize() != to.getSize()) {
        code.visitInsn(from.getSize() == 1 ? I2L : L2I);
      }
      if (to.getSort() == Type.FLOAT) {
        code.invokestatic("java/lang/Float", "intBitsToFloat", "(I)F", false);
      } else if (to.getSort() == Type.DOUBLE) {
        code.invokestatic("java/lang/Double", "longBitsToDouble", "(J)D", false);
      }
    }
  }

  byte[] finish() {
    code.visitMaxs(0, 0);
    InstructionAdapter constructor = method(ACC_PUBLIC, "<init>", "()V");
    constructor.load(0, InstructionAdapter.OBJECT_TYPE);
    constructor.invokespecial(CODE, "<init>", "()V", false);
    end(constructor, Type.VOID_TYPE);
    initializer();
    bridge();
    return writer.toByteArray();
  }

  /** Pushes the instance of another translation, which may not have been written yet. */
  void pushInstance(HostRoutine of) {
    code.getstatic(of.owner(), INSTANCE, of.parameters().get(0).getDescriptor());
  }

  private void initializer() {
    InstructionAdapter once = method(ACC_STATIC, "<clinit>", "()V");
    Type self = routine.parameters().get(0);
    writer.visitField(
        ACC_PUBLIC | ACC_STATIC | ACC_FINAL, INSTANCE, self.getDescriptor(), null, null);
    once.anew(self);
    once.dup();
    once.invokespecial(routine.owner(), "<init>", "()V", false);
    once.putstatic(routine.owner(), INSTANCE, self.getDescriptor());
    once.tconst(Type.getObjectType(routine.owner()));
    HostRoutine.of(CodeLoader.class, "constantsOf", 1).writeTo(once);
    for (int i = 0; i < constants.size(); i++) {
      String descriptor = types.get(i).getDescriptor();
      writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "c" + i, descriptor, null, null);
      once.dup();
      once.iconst(i);
      once.aload(InstructionAdapter.OBJECT_TYPE);
      once.checkcast(types.get(i));
      once.putstatic(routine.owner(), "c" + i, descriptor);
    }
    end(once, Type.VOID_TYPE);
  }

  private void bridge() {
    HostRoutine apply = HostRoutine.of(Code.class, "apply", 3);
    InstructionAdapter bridge = method(ACC_PUBLIC, apply.name(), apply.descriptor());
    bridge.load(0, InstructionAdapter.OBJECT_TYPE);
    bridge.load(1, THREAD);
    bridge.load(2, Type.LONG_TYPE);
    for (int i = 0; i < routine.parameters().size() - 3; i++) {
      bridge.load(1, THREAD);
      bridge.getfield(THREAD.getInternalName(), "arguments", "[J");
      bridge.iconst(i);
      bridge.aload(Type.LONG_TYPE);
    }
    routine.writeTo(bridge);
    end(bridge, Type.LONG_TYPE);
  }

  private static void end(InstructionAdapter method, Type result) {
    method.areturn(result);
    method.visitMaxs(0, 0);
  }
}
