package dev.tricolor.stress.internal.explorer.subject;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds a probe to each line of a barrier, to each of its loops, and before each way out of the JVM.
 */
public final class Instrumenter {
  private static final String PROBES = Probes.class.getName().replace('.', '/');
  private static final Set<String> EXITS =
      Set.of("java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt");

  /** The place of a probe. */
  record Line(String className, String method, String file, int number) {}

  /** By probe. */
  final List<Line> lines = new ArrayList<>();

  public static ClassNode parse(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    return type;
  }

  /** The first instruction that runs from this node on. */
  public static AbstractInsnNode executed(AbstractInsnNode node) {
    AbstractInsnNode next = node;
    while (next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  byte[] instrument(byte[] classFile) {
    ClassNode type = parse(classFile);
    for (MethodNode method : type.methods) {
      Set<AbstractInsnNode> passed = new HashSet<>();
      for (AbstractInsnNode node : method.instructions.toArray()) {
        passed.add(node);
        if (node instanceof LineNumberNode line) {
          probe(method.instructions, line);
          lines.add(new Line(type.name.replace('/', '.'), method.name, type.sourceFile, line.line));
        } else if (node instanceof JumpInsnNode jump && passed.contains(jump.label)) {
          method.instructions.insertBefore(jump, call("turn", "()V"));
        } else if (node instanceof MethodInsnNode call
            && EXITS.contains(call.owner + "." + call.name)) {
          method.instructions.insertBefore(call, call("exit", "()V"));
        }
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void probe(InsnList code, LineNumberNode line) {
    AbstractInsnNode first = executed(line);
    InsnList call = new InsnList();
    call.add(new LdcInsnNode(lines.size()));
    call.add(call("reach", "(I)V"));
    // Stack map frames name an uninitialised object by the offset of its NEW.
    if (first.getOpcode() == Opcodes.NEW) {
      code.insert(first, call);
    } else {
      code.insertBefore(first, call);
    }
  }

  private static MethodInsnNode call(String probe, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, PROBES, probe, descriptor);
  }
}
