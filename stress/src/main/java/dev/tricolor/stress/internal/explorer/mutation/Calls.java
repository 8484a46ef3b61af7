package dev.tricolor.stress.internal.explorer.mutation;

import static dev.tricolor.stress.internal.explorer.subject.Instrumenter.executed;

import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Drops calls, and weakens orderings, atomics and the protocol that a barrier asks for. */
final class Calls {
  static final String MEMORY = Type.getInternalName(Memory.class);

  /** Calls that are no step of an algorithm. */
  private static final Set<String> BYSTANDERS =
      Set.of(Type.getInternalName(Counters.class), "java/util/Objects", "java/io/PrintStream");

  private static final Map<String, String> WEAKER_PROTOCOL =
      Map.of("RESCAN", "ONCE", "ONCE", "PER_THREAD", "BLACK", "WHITE");

  private Calls() {}

  static List<Edit> editsOf(Body body) {
    List<Edit> edits = new ArrayList<>();
    for (AbstractInsnNode node : body.instructions()) {
      if (node instanceof MethodInsnNode call) {
        if (isStep(call)) {
          edits.add(drop(body, call));
        }
        reorder(body, call).ifPresent(edits::add);
        split(body, call).ifPresent(edits::add);
      } else if (node instanceof FieldInsnNode field
          && field.owner.startsWith(Type.getInternalName(Protocol.class) + "$")) {
        relax(body, field).ifPresent(edits::add);
      }
    }
    return edits;
  }

  /** Whether a call is made for its effect alone. */
  static boolean isStep(MethodInsnNode call) {
    int next = executed(call.getNext()).getOpcode();
    return (call.desc.endsWith(")V") || next == Opcodes.POP || next == Opcodes.POP2)
        && !call.name.equals("<init>")
        && !BYSTANDERS.contains(call.owner);
  }

  private static Edit drop(Body body, MethodInsnNode call) {
    Edit edit =
        Edit.replacing(
            body.indexOf(call),
            "drop " + new Expressions(body).call(call),
            old -> {
              InsnList code = Body.discard(body.arguments(call));
              int result = Type.getReturnType(call.desc).getSize();
              if (result > 0) {
                // For the POP that follows.
                code.add(new InsnNode(result == 1 ? Opcodes.ICONST_0 : Opcodes.LCONST_0));
              }
              return code;
            });
    return call.owner.equals(MEMORY) && call.name.equals("loadLoadFence")
        ? edit.unmodelled()
        : edit;
  }

  private static Optional<Edit> reorder(Body body, MethodInsnNode call) {
    String weaker =
        call.name
            .replace("storeLoadFence", "storeStoreFence")
            .replaceFirst("^(compareAndSetLong)(Release)?$", "$1Relaxed")
            .replaceFirst("Acquire$|Release$", "");
    if (!call.owner.equals(MEMORY) || weaker.equals(call.name)) {
      return Optional.empty();
    }
    Edit edit =
        Edit.replacing(
            body.indexOf(call),
            "weaken " + new Expressions(body).call(call) + " to " + weaker,
            old -> Edit.code(new MethodInsnNode(call.getOpcode(), MEMORY, weaker, call.desc)));
    return Optional.of(call.name.endsWith("Acquire") ? edit.unmodelled() : edit);
  }

  /** An atomic can be split if {@link SplitAtomics} has a method of its name and types. */
  private static Optional<Edit> split(Body body, MethodInsnNode call) {
    String name = call.name.replaceFirst("Release$|Relaxed$", "");
    // The runtime's own barriers may know their Slots by its class.
    String receiver =
        call.owner.equals(Type.getInternalName(ObjectModel.class))
            ? Type.getInternalName(Slots.class)
            : call.owner;
    String descriptor = "(L" + receiver + ";" + call.desc.substring(1);
    if (Stream.of(SplitAtomics.class.getDeclaredMethods())
        .noneMatch(
            each ->
                each.getName().equals(name) && Type.getMethodDescriptor(each).equals(descriptor))) {
      return Optional.empty();
    }
    String owner = Type.getInternalName(SplitAtomics.class);
    return Optional.of(
        Edit.replacing(
            body.indexOf(call),
            "weaken " + new Expressions(body).call(call) + " to a load and a store",
            old -> Edit.code(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor))));
  }

  private static Optional<Edit> relax(Body body, FieldInsnNode field) {
    return Optional.ofNullable(WEAKER_PROTOCOL.get(field.name))
        .map(
            weaker ->
                Edit.replacing(
                    body.indexOf(field),
                    "weaken " + field.name + " to " + weaker,
                    old ->
                        Edit.code(
                            new FieldInsnNode(
                                Opcodes.GETSTATIC, field.owner, weaker, field.desc))));
  }
}
