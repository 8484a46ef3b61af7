package dev.tricolor.stress.internal.explorer.instrument;

import dev.tricolor.fault.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** A method's instructions, with their lines and with where each operand comes from. */
public record Body(ClassNode type, MethodNode method, List<Frame<SourceValue>> frames) {
  public static Body of(ClassNode type, MethodNode method) {
    try {
      Frame<SourceValue>[] frames =
          new Analyzer<>(new SourceInterpreter()).analyze(type.name, method);
      return new Body(type, method, Arrays.asList(frames));
    } catch (AnalyzerException e) {
      throw new BadInputException("cannot read " + type.name + "." + method.name + ": " + e, e);
    }
  }

  /** Without labels, line numbers, frames and dead code. */
  public List<AbstractInsnNode> instructions() {
    return Stream.of(method.instructions.toArray())
        .filter(node -> node.getOpcode() >= 0 && frames.get(indexOf(node)) != null)
        .toList();
  }

  /** The instructions, cut wherever the stack is empty. */
  public List<List<AbstractInsnNode>> statements() {
    List<List<AbstractInsnNode>> statements = new ArrayList<>();
    for (AbstractInsnNode node : instructions()) {
      if (statements.isEmpty() || beginsStatement(node)) {
        statements.add(new ArrayList<>());
      }
      statements.get(statements.size() - 1).add(node);
    }
    return statements;
  }

  public int indexOf(AbstractInsnNode node) {
    return method.instructions.indexOf(node);
  }

  /** The line of an instruction, or 0 in a class that was compiled without lines. */
  public int lineOf(int index) {
    for (int i = index; i >= 0; i--) {
      if (method.instructions.get(i) instanceof LineNumberNode line) {
        return line.line;
      }
    }
    return 0;
  }

  public boolean beginsStatement(AbstractInsnNode node) {
    return frames.get(indexOf(node)).getStackSize() == 0;
  }

  /** The topmost values on the stack before an instruction, deepest first. */
  public List<SourceValue> operands(AbstractInsnNode node, int count) {
    Frame<SourceValue> frame = frames.get(indexOf(node));
    return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
        .mapToObj(frame::getStack)
        .toList();
  }

  /** With the receiver, if there is one. */
  public List<SourceValue> arguments(MethodInsnNode call) {
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    return operands(call, Type.getArgumentTypes(call.desc).length + receivers);
  }

  public static List<AbstractInsnNode> discard(List<SourceValue> operands) {
    List<AbstractInsnNode> pops = new ArrayList<>();
    operands.forEach(value -> pops.add(0, new InsnNode(Opcodes.POP + value.getSize() - 1)));
    return pops;
  }
}
