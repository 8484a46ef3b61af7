package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Writes instructions as the Java that they came from, so that steps on one line differ. */
record Expressions(Body body) {
  private static final String UNKNOWN = "...";

  /** By opcode from IFEQ: the relation under which the jump is not taken. */
  private static final List<String> RELATIONS = List.of("!=", "==", ">=", "<", "<=", ">");

  String call(MethodInsnNode call) {
    List<String> arguments = new ArrayList<>(body.arguments(call).stream().map(this::of).toList());
    String receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? "this" : arguments.remove(0);
    boolean named = !receiver.equals("this") && !call.owner.equals(Calls.MEMORY);
    return (named ? receiver + "." : "") + call.name + "(" + String.join(", ", arguments) + ")";
  }

  /** The condition under which a conditional jump falls through. */
  String condition(JumpInsnNode jump) {
    int opcode = jump.getOpcode();
    List<SourceValue> operands = body.operands(jump, Branches.operandsOf(jump));
    if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
      return of(operands.get(0)) + (opcode == Opcodes.IFNULL ? " != null" : " == null");
    }
    String relation = RELATIONS.get((opcode - Opcodes.IFEQ) % RELATIONS.size());
    if (operands.size() == 2) {
      return binary(operands, relation);
    }
    AbstractInsnNode source = sourceOf(operands.get(0));
    if (source.getOpcode() >= Opcodes.LCMP && source.getOpcode() <= Opcodes.DCMPG) {
      return binary(body.operands(source, 2), relation);
    } else if (isBoolean(source)) {
      return (opcode == Opcodes.IFEQ ? "" : "!") + of(operands.get(0));
    }
    return of(operands.get(0)) + " " + relation + " 0";
  }

  private String of(SourceValue value) {
    AbstractInsnNode node = sourceOf(value);
    int opcode = node.getOpcode();
    if (node instanceof MethodInsnNode call) {
      return call(call);
    } else if (node instanceof FieldInsnNode field) {
      return field.name;
    } else if (node instanceof VarInsnNode load) {
      return variable(load).map(variable -> variable.name).orElse(UNKNOWN);
    } else if (node instanceof LdcInsnNode constant && constant.cst instanceof Number number) {
      return number.toString();
    } else if (node instanceof IntInsnNode constant && opcode != Opcodes.NEWARRAY) {
      return String.valueOf(constant.operand);
    } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LCONST_1) {
      return String.valueOf(
          opcode - (opcode < Opcodes.LCONST_0 ? Opcodes.ICONST_0 : Opcodes.LCONST_0));
    } else if (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S) {
      return of(body.operands(node, 1).get(0));
    }
    return operator(opcode).map(sign -> binary(body.operands(node, 2), sign)).orElse(UNKNOWN);
  }

  private String binary(List<SourceValue> operands, String sign) {
    return operands.stream()
        .map(
            each ->
                operator(sourceOf(each).getOpcode()).isPresent() ? "(" + of(each) + ")" : of(each))
        .collect(Collectors.joining(" " + sign + " "));
  }

  private static Optional<String> operator(int opcode) {
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
      return Optional.of(List.of("+", "-", "*", "/", "%").get((opcode - Opcodes.IADD) / 4));
    } else if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return Optional.of(
          List.of("<<", ">>", ">>>", "&", "|", "^").get((opcode - Opcodes.ISHL) / 2));
    }
    return Optional.empty();
  }

  private boolean isBoolean(AbstractInsnNode node) {
    return (node instanceof MethodInsnNode call && call.desc.endsWith(")Z"))
        || (node instanceof FieldInsnNode field && field.desc.equals("Z"))
        || (node instanceof VarInsnNode load
            && variable(load).filter(variable -> variable.desc.equals("Z")).isPresent());
  }

  private Optional<LocalVariableNode> variable(VarInsnNode load) {
    int at = body.indexOf(load);
    return Stream.ofNullable(body.method().localVariables)
        .flatMap(List::stream)
        .filter(each -> each.index == load.var)
        .filter(each -> body.indexOf(each.start) <= at && at < body.indexOf(each.end))
        .findFirst();
  }

  /** A value that may come from several places has no text, as a NOP has none. */
  private static AbstractInsnNode sourceOf(SourceValue value) {
    return value.insns.size() == 1 ? value.insns.iterator().next() : new InsnNode(Opcodes.NOP);
  }
}
