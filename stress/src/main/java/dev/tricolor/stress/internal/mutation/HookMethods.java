package dev.tricolor.stress.internal.mutation;

import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.StoreBarrier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
  private static final Set<String> HOOKS =
      Stream.of(BulkBarrier.class, LoadBarrier.class, StoreBarrier.class, RefiningBarrier.class)
          .flatMap(type -> Stream.of(type.getMethods()))
          .map(method -> method.getName() + Type.getMethodDescriptor(method))
          .collect(Collectors.toUnmodifiableSet());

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

  static Set<MethodNode> of(List<ClassNode> classes) {
    HookMethods walk = new HookMethods(classes);
    HOOKS.forEach(walk::reach);
    return walk.reached;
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
