package dev.tricolor.stress.internal.explorer.instrument;

import static dev.tricolor.stress.internal.explorer.instrument.ProbedMethod.list;

import dev.tricolor.gc.Racy;
import dev.tricolor.stress.internal.explorer.probe.Sites;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Reports a method's accesses to the instance fields that can change. A field that holds a
 * collection counts as written by a call that changes the collection.
 */
record FieldProbes(ProbedMethod code, Function<String, Optional<Class<?>>> original) {
  private static final Pattern COLLECTION =
      Pattern.compile(
          "L(java/util/\\w*(List|Set|Map|Deque|Queue|Collection)|org/agrona/collections/\\w+);");
  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|put|remove|set|clear|push|pop|poll|offer|compute|merge|retain|replace|sort|flip)\\w*");
  private static final String PROBE = "(Ljava/lang/Object;L" + ProbedMethod.PROBES + ";I)V";

  /** No other thread has an object while its constructor runs. */
  void add() {
    Set<AbstractInsnNode> changed = code.isConstructor() ? Set.of() : changedCollections();
    for (AbstractInsnNode node :
        code.isConstructor() ? List.<AbstractInsnNode>of() : code.original) {
      boolean writes = node.getOpcode() == Opcodes.PUTFIELD;
      if (node instanceof FieldInsnNode field && (writes || node.getOpcode() == Opcodes.GETFIELD)) {
        watchedName(field).ifPresent(name -> probe(field, name, writes || changed.contains(node)));
      }
    }
  }

  private void probe(FieldInsnNode field, String name, boolean writes) {
    int[] copyHolder =
        field.getOpcode() == Opcodes.GETFIELD
            ? new int[] {Opcodes.DUP}
            : Type.getType(field.desc).getSize() == 1
                ? new int[] {Opcodes.DUP2, Opcodes.POP}
                : new int[] {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2};
    InsnList probe = new InsnList();
    IntStream.of(copyHolder).mapToObj(InsnNode::new).forEach(probe::add);
    probe.add(
        list(
            code.loadProbes(),
            ProbedMethod.constant(Sites.FIELDS.numberOf(name)),
            ProbedMethod.callStatic(writes ? "write" : "read", PROBE)));
    code.before(field, probe);
  }

  /** Empty for a field on which threads cannot race, or may. */
  private Optional<String> watchedName(FieldInsnNode access) {
    Class<?> owner = original.apply(access.owner).orElse(null);
    for (; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(access.name)) {
          boolean fixed =
              Modifier.isFinal(field.getModifiers()) && !COLLECTION.matcher(access.desc).matches();
          boolean mayRace =
              Modifier.isVolatile(field.getModifiers()) || field.isAnnotationPresent(Racy.class);
          return Optional.of(owner.getSimpleName() + "." + access.name)
              .filter(name -> !fixed && !mayRace);
        }
      }
    }
    return Optional.empty();
  }

  /** The loads of fields whose value is then changed by a call. */
  private Set<AbstractInsnNode> changedCollections() {
    List<MethodInsnNode> calls = new ArrayList<>();
    for (AbstractInsnNode node : code.original) {
      if (node instanceof MethodInsnNode call
          && call.getOpcode() != Opcodes.INVOKESTATIC
          && COLLECTION.matcher("L" + call.owner + ";").matches()
          && CHANGES.matcher(call.name).matches()) {
        calls.add(call);
      }
    }
    Set<AbstractInsnNode> loads = new HashSet<>();
    if (!calls.isEmpty()) {
      Body body = Body.of(code.type, code.method);
      calls.retainAll(body.instructions());
      calls.forEach(call -> loads.addAll(body.arguments(call).get(0).insns));
    }
    return loads;
  }
}
