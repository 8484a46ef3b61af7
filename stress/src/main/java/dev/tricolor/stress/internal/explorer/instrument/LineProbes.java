package dev.tricolor.stress.internal.explorer.instrument;

import static dev.tricolor.stress.internal.explorer.instrument.ProbedMethod.call;
import static dev.tricolor.stress.internal.explorer.instrument.ProbedMethod.list;

import dev.tricolor.stress.internal.explorer.probe.Sites;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Adds a probe to each line of a method, to each loop, and before each way out of the JVM. */
record LineProbes(ProbedMethod code) {
  private static final Set<String> EXITS =
      Set.of("java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt");

  /** What the compiler writes, and what no collection runs. */
  private static final Set<String> UNPROBED = Set.of("toString", "equals", "hashCode");

  /** A constructor gets one probe, which says that its class is in use. */
  void addToLines(BitSet numbers) {
    if (isGetter()
        || UNPROBED.contains(code.method.name)
        || (code.method.access & Opcodes.ACC_BRIDGE) != 0) {
      return;
    }
    String file = Objects.requireNonNullElse(code.type.sourceFile, code.type.name);
    for (AbstractInsnNode node : code.original) {
      if (node instanceof LineNumberNode line) {
        int number =
            Sites.LINES.numberOf(
                new Sites.Line(
                    code.type.name.replace('/', '.'), code.method.name, file, line.line));
        numbers.set(number);
        probe(Instrumenter.executed(line), number);
        if (code.isConstructor()) {
          return;
        }
      }
    }
  }

  void addToLoopsAndExits() {
    Set<AbstractInsnNode> passed = new HashSet<>();
    for (AbstractInsnNode node : code.original) {
      if (node instanceof LabelNode) {
        passed.add(node);
      } else if (node instanceof JumpInsnNode jump && passed.contains(jump.label)) {
        code.before(jump, list(code.loadProbes(), call("turn", "()V")));
      } else if (node instanceof MethodInsnNode call
          && EXITS.contains(call.owner + "." + call.name)) {
        code.before(call, list(ProbedMethod.callStatic("exit", "()V")));
      }
    }
  }

  private boolean isGetter() {
    List<AbstractInsnNode> real = code.original.stream().filter(n -> n.getOpcode() >= 0).toList();
    return real.size() == 3 && real.get(1).getOpcode() == Opcodes.GETFIELD;
  }

  private void probe(AbstractInsnNode first, int number) {
    InsnList probe = list(code.loadProbes(), ProbedMethod.constant(number), call("reach", "(I)V"));
    // Stack map frames name an uninitialised object by the offset of its NEW.
    if (first.getOpcode() == Opcodes.NEW) {
      code.after(first, probe);
    } else {
      code.before(first, probe);
    }
  }
}
