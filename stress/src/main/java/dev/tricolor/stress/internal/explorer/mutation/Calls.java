package dev.tricolor.stress.internal.explorer.mutation;

import static dev.tricolor.stress.internal.explorer.instrument.Instrumenter.executed;

import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;
import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Drops calls, and weakens orderings, atomics and the protocol that a barrier asks for. */
record Calls(Body body, Edits edits) {
  static final String MEMORY = Type.getInternalName(Memory.class);

  /** Calls that are no step of an algorithm. */
  private static final Set<String> BYSTANDERS =
      Set.of(Type.getInternalName(Counters.class), "java/util/Objects", "java/io/PrintStream");

  private static final Map<String, String> WEAKER_PROTOCOL =
      Map.of("RESCAN", "ONCE", "ONCE", "PER_THREAD", "BLACK", "WHITE");

  void mutate() {
    for (AbstractInsnNode node : body.instructions()) {
      if (node instanceof MethodInsnNode call) {
        String text = new Expressions(body).call(call);
        drop(call, text);
        reorder(call, text);
        split(call, text);
      } else if (node instanceof FieldInsnNode field
          && field.owner.startsWith(Type.getInternalName(Protocol.class) + "$")) {
        relax(field);
      }
    }
  }

  /** Whether a call is made for its effect alone. */
  static boolean isStep(MethodInsnNode call) {
    int next = executed(call.getNext()).getOpcode();
    return (call.desc.endsWith(")V") || next == Opcodes.POP || next == Opcodes.POP2)
        && !call.name.equals("<init>")
        && !BYSTANDERS.contains(call.owner);
  }

  private void drop(MethodInsnNode call, String text) {
    if (isStep(call)) {
      List<AbstractInsnNode> code = Body.discard(body.arguments(call));
      int result = Type.getReturnType(call.desc).getSize();
      if (result > 0) {
        // For the POP that follows.
        code.add(new InsnNode(result == 1 ? Opcodes.ICONST_0 : Opcodes.LCONST_0));
      }

      edits.replace(call, "drop " + text, code);
    }
  }

  private void reorder(MethodInsnNode call, String text) {
    String weaker =
        call.name
            .replace("storeLoadFence", "storeStoreFence")
            .replaceFirst("^(compareAndSetLong)(Release)?$", "$1Relaxed")
            .replaceFirst("Acquire$|Release$", "");
    if (call.owner.equals(MEMORY) && !weaker.equals(call.name)) {
      List<AbstractInsnNode> code =
          List.of(new MethodInsnNode(call.getOpcode(), MEMORY, weaker, call.desc));
      edits.replace(call, "weaken " + text + " to " + weaker, code);
    }
  }

  /** An atomic can be split if {@link SplitAtomics} has a method of its name and types. */
  private void split(MethodInsnNode call, String text) {
    String name = call.name.replaceFirst("Release$|Relaxed$", "");
    // The runtime's own barriers may know their Slots by its class.
    String receiver =
        call.owner.equals(Type.getInternalName(ObjectModel.class))
            ? Type.getInternalName(Slots.class)
            : call.owner;
    String descriptor = "(L" + receiver + ";" + call.desc.substring(1);
    if (Stream.of(SplitAtomics.class.getDeclaredMethods())
        .filter(each -> each.getName().equals(name))
        .anyMatch(each -> Type.getMethodDescriptor(each).equals(descriptor))) {
      String owner = Type.getInternalName(SplitAtomics.class);
      MethodInsnNode split = new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor);
      edits.replace(call, "weaken " + text + " to a load and a store", split);
    }
  }

  private void relax(FieldInsnNode field) {
    String weaker = WEAKER_PROTOCOL.get(field.name);
    if (weaker != null) {
      FieldInsnNode relaxed = new FieldInsnNode(Opcodes.GETSTATIC, field.owner, weaker, field.desc);
      edits.replace(field, "weaken " + field.name + " to " + weaker, relaxed);
    }
  }
}
