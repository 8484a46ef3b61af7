package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** The kinds of change that may mend a barrier, with what each costs a mutator. Cheapest first. */
enum Repair {
  SWAP(1),
  /** A load that acquires, or a store or an atomic that releases. */
  ORDERING(2),
  LIGHT_FENCE(3),
  FULL_ATOMIC(5),
  STORE_LOAD_FENCE(8);

  final int cost;

  Repair(int cost) {
    this.cost = cost;
  }

  /** Adds each change of this kind that a method allows. */
  void propose(Edits edits) {
    switch (this) {
      case SWAP -> new Swaps(edits.body(), edits).mutate();
      case ORDERING -> {
        strengthen(edits, "^(load(Byte|Int|Long))$", "$1Acquire");
        strengthen(
            edits, "^(store(Byte|Int|Long)|compareAndSetLong(?=Relaxed))(Relaxed)?$", "$1Release");
      }
      case LIGHT_FENCE -> {
        fence(edits, "StoreStore");
        fence(edits, "LoadLoad");
      }
      case FULL_ATOMIC -> strengthen(edits, "^(compareAndSetLong)(Relaxed|Release)$", "$1");
      case STORE_LOAD_FENCE -> fence(edits, "StoreLoad");
    }
  }

  private static void strengthen(Edits edits, String weak, String strong) {
    for (AbstractInsnNode node : edits.body().instructions()) {
      if (node instanceof MethodInsnNode call
          && call.owner.equals(Calls.MEMORY)
          && call.name.matches(weak)) {
        String name = call.name.replaceFirst(weak, strong);
        edits.replace(
            call,
            "strengthen " + new Expressions(edits.body()).call(call) + " to " + name,
            new MethodInsnNode(call.getOpcode(), Calls.MEMORY, name, call.desc));
      }
    }
  }

  /** Before each statement that touches shared state, and where an access follows the hook. */
  private static void fence(Edits edits, String kind) {
    Body body = edits.body();
    String method = Character.toLowerCase(kind.charAt(0)) + kind.substring(1) + "Fence";
    for (List<AbstractInsnNode> statement : body.statements()) {
      int at = body.indexOf(statement.get(0));
      Optional<String> place =
          new Swaps(body, edits).accessIn(statement).map(step -> "before " + step);
      if (statement.get(0).getOpcode() == Opcodes.RETURN
          && body.method().name.matches("before.*|afterAllocate")) {
        place = Optional.of("at the end of " + body.method().name);
      }
      place
          .filter(unused -> statement.get(0).getOpcode() != Opcodes.NEW)
          .ifPresent(
              where ->
                  edits.add(
                      at,
                      "add a " + kind + " fence " + where,
                      (type, code) -> code.insertBefore(code.get(at), fenceCall(method))));
    }
  }

  private static InsnList fenceCall(String method) {
    InsnList call = new InsnList();
    call.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            Type.getInternalName(Probes.class),
            "memory",
            "()L" + Calls.MEMORY + ";"));
    call.add(new MethodInsnNode(Opcodes.INVOKEINTERFACE, Calls.MEMORY, method, "()V"));
    return call;
  }
}
