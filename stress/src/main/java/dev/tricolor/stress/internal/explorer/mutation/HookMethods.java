package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.barrier.Barrier;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds the methods that a barrier's hooks can reach. Its invariants are left alone, since they
 * judge the mutants, and so is whatever runs only while it is built.
 */
final class HookMethods {
  private static final Set<String> NO_STEPS =
      Set.of(
          "<init>",
          "<clinit>",
          "invariants",
          "checkObject",
          "checkEdge",
          "toString",
          "equals",
          "hashCode");

  private final List<ClassNode> classes;
  private final Set<MethodNode> reached = new HashSet<>();

  private HookMethods(List<ClassNode> classes) {
    this.classes = classes;
  }

  static Set<MethodNode> of(List<ClassNode> classes, ClassLoader loader) {
    HookMethods walk = new HookMethods(classes);
    classes.stream()
        .flatMap(type -> type.interfaces.stream())
        .flatMap(name -> hooksOf(name, loader))
        .forEach(hook -> walk.reach(hook.getName() + Type.getMethodDescriptor(hook)));
    return walk.reached;
  }

  private static Stream<Method> hooksOf(String internalName, ClassLoader loader) {
    try {
      Class<?> type = loader.loadClass(Type.getObjectType(internalName).getClassName());
      return Barrier.class.isAssignableFrom(type) ? Stream.of(type.getMethods()) : Stream.empty();
    } catch (ClassNotFoundException barriersOwn) {
      // It is among the classes, so the interfaces that it extends have their turn.
      return Stream.empty();
    }
  }

  /** In any of the classes, as the call may be virtual. */
  private void reach(String signature) {
    classes.stream()
        .flatMap(type -> type.methods.stream())
        .filter(method -> signature.equals(method.name + method.desc))
        .forEach(this::visit);
  }

  private void visit(MethodNode method) {
    if (!NO_STEPS.contains(method.name) && method.instructions.size() > 0 && reached.add(method)) {
      method.instructions.forEach(this::follow);
    }
  }

  private void follow(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode call) {
      reach(call.name + call.desc);
    } else if (node instanceof InvokeDynamicInsnNode lambda) {
      for (Object argument : lambda.bsmArgs) {
        if (argument instanceof Handle handle) {
          reach(handle.getName() + handle.getDesc());
        }
      }
    } else if (node instanceof TypeInsnNode made && made.getOpcode() == Opcodes.NEW) {
      // Such as a visitor, which only the collector calls.
      classes.stream()
          .filter(type -> type.name.equals(made.desc))
          .forEach(type -> type.methods.forEach(this::visit));
    }
  }
}
