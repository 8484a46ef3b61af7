package dev.tricolor.stress.internal.explorer.mutation;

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
record Body(ClassNode type, MethodNode method, List<Frame<SourceValue>> frames) {
  static Body of(ClassNode type, MethodNode method) {
    try {
      Frame<SourceValue>[] frames =
          new Analyzer<>(new SourceInterpreter()).analyze(type.name, method);
      return new Body(type, method, Arrays.asList(frames));
    } catch (AnalyzerException e) {
      throw new BadInputException("cannot read " + type.name + "." + method.name + ": " + e, e);
    }
  }

  /** Without labels, line numbers, frames and dead code. */
  List<AbstractInsnNode> instructions() {
    return Stream.of(method.instructions.toArray())
        .filter(node -> node.getOpcode() >= 0 && frames.get(indexOf(node)) != null)
        .toList();
  }

  int indexOf(AbstractInsnNode node) {
    return method.instructions.indexOf(node);
  }

  /** The line of an instruction, or 0 in a class that was compiled without lines. */
  int lineOf(int index) {
    for (int i = index; i >= 0; i--) {
      if (method.instructions.get(i) instanceof LineNumberNode line) {
        return line.line;
      }
    }
    return 0;
  }

  boolean beginsStatement(AbstractInsnNode node) {
    return frames.get(indexOf(node)).getStackSize() == 0;
  }

  /** The topmost values on the stack before an instruction, deepest first. */
  List<SourceValue> operands(AbstractInsnNode node, int count) {
    Frame<SourceValue> frame = frames.get(indexOf(node));
    return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
        .mapToObj(frame::getStack)
        .toList();
  }

  /** With the receiver, if there is one. */
  List<SourceValue> arguments(MethodInsnNode call) {
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    return operands(call, Type.getArgumentTypes(call.desc).length + receivers);
  }

  static List<AbstractInsnNode> discard(List<SourceValue> operands) {
    List<AbstractInsnNode> pops = new ArrayList<>();
    operands.forEach(value -> pops.add(0, new InsnNode(Opcodes.POP + value.getSize() - 1)));
    return pops;
  }
}
