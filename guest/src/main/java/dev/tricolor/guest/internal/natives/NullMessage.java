package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.vm.GuestMethod;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Words a {@code NullPointerException} as HotSpot does: what could not be done, and what was null.
 */
final class NullMessage {
  /** How many steps of an expression HotSpot shows. */
  private static final int MAX_DETAIL = 5;

  private static final List<String> ELEMENTS =
      List.of("int", "long", "float", "double", "object", "byte/boolean", "char", "short");

  private final GuestMethod method;
  private final ClassFile file;
  private final Graph graph;

  /** An instruction, by its place. */
  private record Step(Block block, int index) {
    Instruction instruction() {
      return block.instructions.get(index);
    }
  }

  NullMessage(Interpreted code) {
    method = code.method;
    file = method.owner.file();
    graph = code.graph;
  }

  /** Null if the instruction does not check for null, as when the program made the exception. */
  @Nullable String at(int bci) {
    for (Block block : graph.blocks) {
      for (int i = 0; i < block.instructions.size(); i++) {
        Instruction instruction = block.instructions.get(i);
        String action = instruction.bci == bci ? action(instruction) : null;
        if (action != null) {
          Step step = new Step(block, i);
          String culprit = describe(instruction.operands[0], step, MAX_DETAIL);
          String returned = isReturned(instruction.operands[0], step) ? "the return value of " : "";
          return action
              + (culprit == null ? "" : " because " + returned + '"' + culprit + "\" is null");
        }
      }
    }
    return null;
  }

  private boolean isReturned(Operand operand, Step user) {
    Step step = sourceOf(operand, user);
    if (step != null && step.instruction().opcode == Instruction.MOVE) {
      return isReturned(step.instruction().operands[0], step);
    }
    return step != null && step.instruction().isInvocation();
  }

  private @Nullable String action(Instruction instruction) {
    int opcode = instruction.opcode;
    if (opcode >= IALOAD && opcode <= SALOAD) {
      return "Cannot load from " + ELEMENTS.get(opcode - IALOAD) + " array";
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      return "Cannot store to " + ELEMENTS.get(opcode - IASTORE) + " array";
    }
    return switch (opcode) {
      case ARRAYLENGTH -> "Cannot read the array length";
      case ATHROW -> "Cannot throw exception";
      case MONITORENTER -> "Cannot enter synchronized block";
      case MONITOREXIT -> "Cannot exit synchronized block";
      case GETFIELD -> "Cannot read field \"" + member(instruction).name() + '"';
      case PUTFIELD -> "Cannot assign field \"" + member(instruction).name() + '"';
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKEINTERFACE ->
          member(instruction).name().equals("<init>")
              ? null
              : "Cannot invoke \"" + callee(instruction) + '"';
      default -> null;
    };
  }

  private @Nullable String describe(Operand operand, Step user, int detail) {
    if (detail == 0) {
      return null;
    } else if (!operand.isRegister()) {
      return operand.kind == ValueKind.REFERENCE ? "null" : Long.toString(operand.bits);
    } else if (operand.local != Operand.NO_LOCAL) {
      return variable(operand, user);
    }
    Step step = sourceOf(operand, user);
    if (step == null) {
      return null;
    }
    Instruction source = step.instruction();
    Operand[] operands = source.operands;
    return switch (source.opcode) {
      case Instruction.MOVE -> describe(operands[0], step, detail);
      case GETSTATIC -> owner(source) + "." + member(source).name();
      case GETFIELD -> {
        String holder = describe(operands[0], step, detail - 1);
        yield (holder == null ? "" : holder + ".") + member(source).name();
      }
      case IALOAD, AALOAD ->
          Objects.requireNonNullElse(describe(operands[0], step, detail - 1), "...")
              + "["
              + Objects.requireNonNullElse(describe(operands[1], step, detail), "...")
              + "]";
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE -> callee(source);
      default -> null;
    };
  }

  /** The one instruction that can have written a place of the stack, if there is only one. */
  private @Nullable Step sourceOf(Operand operand, Step user) {
    Set<Step> sources = new HashSet<>();
    if (operand.isRegister() && operand.local == Operand.NO_LOCAL) {
      findSources(operand, user.block(), user.index(), new HashSet<>(), sources);
    }
    return sources.size() == 1 ? sources.iterator().next() : null;
  }

  private void findSources(
      Operand operand, Block block, int before, Set<Block> seen, Set<Step> found) {
    for (int i = before - 1; i >= 0; i--) {
      if (block.instructions.get(i).result == operand) {
        found.add(new Step(block, i));
        return;
      }
    }
    for (Block earlier : graph.blocks) {
      if (Arrays.asList(earlier.last().targets).contains(block) && seen.add(earlier)) {
        findSources(operand, earlier, earlier.instructions.size(), seen, found);
      }
    }
  }

  private String variable(Operand register, Step user) {
    String name =
        new Bytecode(file, method.declaration).localName(register.local, user.instruction().bci);
    Set<Step> stores = new HashSet<>();
    findSources(register, user.block(), user.index(), new HashSet<>(), stores);
    int parameter = graph.parameters.indexOf(register);
    if (name != null || parameter < 0 || !stores.isEmpty()) {
      return Objects.requireNonNullElse(name, "<local" + register.local + ">");
    }
    int number = method.isStatic() ? parameter + 1 : parameter;
    return number == 0 ? "this" : "<parameter" + number + ">";
  }

  private MemberSymbol member(Instruction instruction) {
    return file.member(instruction.symbol);
  }

  private String owner(Instruction instruction) {
    return shorten(file.className(member(instruction).owner()).replace('/', '.'));
  }

  private String callee(Instruction call) {
    return Stream.of(Type.getArgumentTypes(member(call).descriptor()))
        .map(type -> shorten(type.getClassName()))
        .collect(Collectors.joining(", ", owner(call) + "." + member(call).name() + "(", ")"));
  }

  private static String shorten(String className) {
    return className.replaceFirst("^java\\.lang\\.(?=(Object|String)(\\[|$))", "");
  }
}
