package dev.tricolor.stress.internal.explorer.instrument;

import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method that is being instrumented, with the local variables that are added to it. */
final class ProbedMethod {
  static final String PROBES = Type.getInternalName(Probes.class);

  /** In place of an argument's number: a variable that starts as 0. */
  static final int UNTAINTED = -1;

  /** The same for one that the code stores before it loads it. */
  static final int UNSET = -2;

  final ClassNode type;
  final MethodNode method;

  /** The code as it was. */
  final List<AbstractInsnNode> original;

  /** Holds the thread's probes. The added ints follow it. */
  private final int probes;

  /** For each added int, the argument whose taint it starts with. */
  private final List<Integer> ints = new ArrayList<>();

  private boolean usesProbes;
  private boolean claimsArguments;

  ProbedMethod(ClassNode type, MethodNode method) {
    this.type = type;
    this.method = method;
    this.original = List.of(method.instructions.toArray());
    this.probes = method.maxLocals;
  }

  static AbstractInsnNode callStatic(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, PROBES, name, descriptor);
  }

  static AbstractInsnNode call(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKEVIRTUAL, PROBES, name, descriptor);
  }

  static AbstractInsnNode constant(int value) {
    return value <= Short.MAX_VALUE
        ? new IntInsnNode(Opcodes.SIPUSH, value)
        : new LdcInsnNode(value);
  }

  static InsnList list(AbstractInsnNode... nodes) {
    InsnList list = new InsnList();
    Stream.of(nodes).forEach(list::add);
    return list;
  }

  boolean isConstructor() {
    return method.name.equals("<init>");
  }

  AbstractInsnNode loadProbes() {
    usesProbes = true;
    return new VarInsnNode(Opcodes.ALOAD, probes);
  }

  void claimArguments() {
    claimsArguments = true;
  }

  /** A new variable, which starts as the taint of this argument. */
  int newInt(int argument) {
    ints.add(argument);
    return probes + ints.size();
  }

  void before(AbstractInsnNode node, InsnList code) {
    method.instructions.insertBefore(node, code);
  }

  void after(AbstractInsnNode node, InsnList code) {
    method.instructions.insert(node, code);
  }

  /** Gives the added variables their first values, and their places in every frame. */
  void finish() {
    if (!usesProbes && !claimsArguments && ints.isEmpty()) {
      return;
    }
    List<FrameNode> frames =
        original.stream().filter(FrameNode.class::isInstance).map(FrameNode.class::cast).toList();
    InsnList prologue =
        list(
            callStatic(claimsArguments ? "enter" : "current", "()L" + PROBES + ";"),
            new VarInsnNode(Opcodes.ASTORE, probes));
    for (int i = 0; i < ints.size(); i++) {
      if (ints.get(i) >= 0) {
        prologue.add(loadProbes());
        prologue.add(new FieldInsnNode(Opcodes.GETFIELD, PROBES, "argument" + ints.get(i), "I"));
        prologue.add(new VarInsnNode(Opcodes.ISTORE, probes + 1 + i));
      } else if (ints.get(i) == UNTAINTED || !frames.isEmpty()) {
        prologue.add(new InsnNode(Opcodes.ICONST_0));
        prologue.add(new VarInsnNode(Opcodes.ISTORE, probes + 1 + i));
      }
    }
    method.instructions.insert(prologue);
    frames.forEach(this::extend);
  }

  private void extend(FrameNode frame) {
    List<Object> locals = new ArrayList<>(frame.local);
    int slots = locals.stream().mapToInt(ProbedMethod::sizeOf).sum();
    locals.addAll(Collections.nCopies(probes - slots, Opcodes.TOP));
    locals.add(PROBES);
    locals.addAll(Collections.nCopies(ints.size(), Opcodes.INTEGER));
    frame.local = locals;
  }

  /** In slots, of a type as a frame has it. */
  static int sizeOf(Object frameType) {
    return Opcodes.LONG.equals(frameType) || Opcodes.DOUBLE.equals(frameType) ? 2 : 1;
  }
}
