package dev.tricolor.stress.internal.explorer.instrument;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/**
 * A value on the operand stack, as the instrumenter sees it. Its taint is the highest of those in
 * some added variables, so arithmetic needs no code of its own.
 */
record Shadow(int size, List<Integer> variables) implements Value {
  static Shadow untainted(int size) {
    return new Shadow(size, List.of());
  }

  static List<Integer> union(List<? extends Shadow> values) {
    return values.stream().flatMap(value -> value.variables().stream()).distinct().toList();
  }

  @Override
  public int getSize() {
    return size;
  }

  /** Arithmetic passes taints on. Constants, comparisons, references and fields have none. */
  static final class Arithmetic extends Interpreter<Shadow> {
    private final BasicInterpreter types = new BasicInterpreter();

    Arithmetic() {
      super(Opcodes.ASM9);
    }

    @Override
    public Shadow newValue(@Nullable Type type) {
      return untainted(type == null ? 1 : type.getSize());
    }

    @Override
    public Shadow newOperation(AbstractInsnNode node) throws AnalyzerException {
      return result(types.newOperation(node), List.of());
    }

    @Override
    public Shadow copyOperation(AbstractInsnNode node, Shadow value) {
      return value;
    }

    @Override
    public Shadow unaryOperation(AbstractInsnNode node, Shadow value) throws AnalyzerException {
      return result(types.unaryOperation(node, BasicValue.INT_VALUE), List.of(value));
    }

    @Override
    public Shadow binaryOperation(AbstractInsnNode node, Shadow first, Shadow second)
        throws AnalyzerException {
      boolean compares = node.getOpcode() >= Opcodes.LCMP && node.getOpcode() <= Opcodes.DCMPG;
      return result(
          types.binaryOperation(node, BasicValue.INT_VALUE, BasicValue.INT_VALUE),
          compares ? List.of() : List.of(first, second));
    }

    @Override
    public Shadow ternaryOperation(AbstractInsnNode node, Shadow array, Shadow at, Shadow value) {
      return untainted(1);
    }

    @Override
    public Shadow naryOperation(AbstractInsnNode node, List<? extends Shadow> values)
        throws AnalyzerException {
      return result(types.naryOperation(node, List.of()), values);
    }

    @Override
    public void returnOperation(AbstractInsnNode node, Shadow value, Shadow expected) {}

    @Override
    public Shadow merge(Shadow one, Shadow other) {
      return new Shadow(one.size, union(List.of(one, other)));
    }

    private static Shadow result(@Nullable BasicValue type, List<? extends Shadow> operands) {
      return type == null || type.isReference()
          ? untainted(1)
          : new Shadow(type.getSize(), union(operands));
    }
  }
}
