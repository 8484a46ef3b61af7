package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Liveness;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.Detour;
import dev.tricolor.guest.internal.vm.FrameMap;
import dev.tricolor.guest.internal.vm.Thrown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * Writes a lowered graph as the host's bytecode, with a stack map for every safepoint. It follows
 * the {@link Residence} of the references, and adds spills and reloads on edges whose ends differ.
 * A handler expects all its references in slots.
 */
final class Emitter {
  private static final String THROWN = Type.getInternalName(Thrown.class);

  private static final String DETOUR = Type.getInternalName(Detour.class);

  private final Graph graph;
  private final Translation translation;
  private final InstructionAdapter code;
  private final Liveness liveness;
  private final BitSet references = new BitSet();
  private final BitSet[][] across;
  private final Variables variables;
  private final Map<Block, Set<Block>> loops;
  private final Label[] labels;
  private final @Nullable Residence[] atEntry;
  private final List<List<Edge>> edges = new ArrayList<>();
  private final FailurePaths failures;

  /**
   * For each block, the host's handlers that lead to it. They come before it, so they jump forward.
   */
  private final List<List<Runnable>> detours = new ArrayList<>();

  private Residence now = Residence.inSlots(new BitSet());

  /** The edge by which the code that was written last runs on into the next block. */
  private @Nullable Edge fallingThrough;

  private record Edge(Label label, Block target, Residence.Arrival arrival) {}

  Emitter(Graph graph, Translation translation, HostClass host, HostCode hostCode) {
    this.graph = graph;
    this.translation = translation;
    code = host.code;
    liveness = new Liveness(graph);
    loops = ControlFlow.loops(graph);
    graph.registers.forEach(each -> references.set(each.index, each.isReferenceRegister()));
    labels = new Label[graph.blocks.size()];
    atEntry = new Residence[labels.length];
    across = new BitSet[labels.length][];
    BitSet slotted = new BitSet();
    int safepoints = 0;
    for (Block block : graph.blocks) {
      labels[block.index] = new Label();
      edges.add(new ArrayList<>());
      detours.add(new ArrayList<>());
      across[block.index] = liveness.across(block);
      if (block.handler != null) {
        slotted.or(liveness.atEntry(block.handler));
        atEntry[block.handler.index] = Residence.inSlots(live(block.handler));
      }
      for (int i = 0; i < block.instructions.size(); i++) {
        int opcode = block.instructions.get(i).opcode;
        safepoints += opcode == Lowered.CALL || opcode == Lowered.CHECK ? 1 : 0;
        if (opcode == Lowered.CALL) {
          slotted.or(across[block.index][i]);
        }
      }
    }
    loops.keySet().forEach(header -> slotted.or(liveness.atEntry(header)));
    slotted.and(references);
    // The host's frame grows with the registers, and its stack must not be the first to overflow.
    translation.reserve(
        safepoints,
        FrameMap.HEADER + 8 * Math.max(slotted.cardinality(), graph.registers.size() / 32));
    variables = new Variables(graph, translation, host, hostCode, slotted);
    failures = new FailurePaths(graph, variables, code);
  }

  private BitSet live(@Nullable Block block) {
    BitSet live = block == null ? new BitSet() : (BitSet) liveness.atEntry(block).clone();
    live.and(references);
    return live;
  }

  void emit() {
    for (Block block : graph.blocks) {
      start(block);
      for (int i = 0; i < block.instructions.size(); i++) {
        emit(block, block.instructions.get(i), across[block.index][i]);
      }
    }
    failures.write();
  }

  private void start(Block block) {
    detours.get(block.index).forEach(Runnable::run);
    List<Edge> arriving = edges.get(block.index);
    Residence handlers = atEntry[block.index];
    Residence chosen =
        handlers != null
            ? handlers
            : block.index == 0
                ? new Residence(live(block), new BitSet())
                : loops.containsKey(block)
                    ? Residence.atLoop(block, loops.get(block), live(block))
                    : Residence.join(arriving.stream().map(Edge::arrival).toList(), live(block));
    atEntry[block.index] = chosen;
    boolean runsOn = fallingThrough != null;
    if (fallingThrough != null) {
      conform(fallingThrough);
      arriving.remove(fallingThrough);
      fallingThrough = null;
    }
    for (Edge edge : arriving) {
      if (needsMoves(edge)) {
        if (runsOn) {
          code.goTo(labels[block.index]);
        }
        code.mark(edge.label());
        conform(edge);
        runsOn = true;
      }
    }
    arriving.stream().filter(edge -> !needsMoves(edge)).forEach(edge -> code.mark(edge.label()));
    code.mark(labels[block.index]);
    if (handlers != null) {
      code.pop();
    }
    now = chosen.copy();
  }

  private boolean needsMoves(Edge edge) {
    Residence has = edge.arrival().residence();
    Residence missing = Objects.requireNonNull(atEntry[edge.target().index]).copy();
    missing.inRegister().andNot(has.inRegister());
    missing.inSlot().andNot(has.inSlot());
    return !missing.inRegister().isEmpty() || !missing.inSlot().isEmpty();
  }

  private void conform(Edge edge) {
    Residence has = edge.arrival().residence().copy();
    Residence wanted = Objects.requireNonNull(atEntry[edge.target().index]);
    variables.spill(wanted.inSlot(), has);
    wanted.inRegister().stream().forEach(register -> variables.reload(register, has));
  }

  private void emit(Block block, Instruction instruction, BitSet surviving) {
    for (Operand operand : instruction.operands) {
      if (operand.isReferenceRegister()) {
        variables.reload(operand.index, now);
      }
    }
    Operand result = instruction.result;
    Type type = HostRoutine.typeOf(result == null ? ValueKind.VOID : result.kind);
    switch (instruction.opcode) {
      case Lowered.EVALUATE -> variables.push(Lowered.of(instruction).expression(), type);
      case Lowered.CALL -> {
        surviving.and(references);
        variables.spill(surviving, now);
        Lowered call = Lowered.of(instruction);
        variables.safepoint = addSafepoint(call, surviving);
        variables.checksStack = call.callsGuest() && !translation.checksStack;
        evaluate(block, call.expression(), type);
        variables.resumeFrame();
        now = Residence.inSlots(surviving);
      }
      case Lowered.ATTEMPT -> {
        attempt(block, instruction, type);
        return;
      }
      case Lowered.CHECK -> check(block, Lowered.of(instruction));
      case ATHROW -> {
        variables.spill(live(block.handler), now);
        evaluate(block, Lowered.of(instruction).expression(), null);
      }
      case RETURN -> {
        variables.push(
            instruction.operands.length == 0 ? Operand.NULL : instruction.operands[0],
            Type.LONG_TYPE);
        code.areturn(Type.LONG_TYPE);
      }
      default -> {
        if (instruction.targets.length > 0) {
          jump(block, instruction);
        } else {
          Stream.of(instruction.operands).forEach(variables::push);
          if (instruction.opcode != Instruction.MOVE) {
            code.visitInsn(instruction.opcode);
          }
        }
      }
    }
    if (result != null) {
      variables.store(result);
      now.define(result.index);
    }
  }

  private int addSafepoint(Lowered step, BitSet roots) {
    return translation.addSafepoint(
        Objects.requireNonNull(step.position()), variables.offsets(roots));
  }

  private void attempt(Block block, Instruction attempt, Type type) {
    Label start = new Label();
    Label end = new Label();
    Label caught = new Label();
    code.visitTryCatchBlock(start, end, caught, DETOUR);
    code.mark(start);
    variables.push(Lowered.of(attempt).expression(), type);
    code.mark(end);
    Block rare = attempt.targets[1];
    Edge detour = new Edge(new Label(), rare, new Residence.Arrival(now.copy(), 0));
    edges.get(rare.index).add(detour);
    detours
        .get(rare.index)
        .add(
            () -> {
              code.mark(caught);
              code.pop();
              code.goTo(detour.label());
            });
    if (attempt.result != null) {
      variables.store(attempt.result);
      now.define(attempt.result.index);
    }
    jump(block, new Instruction(GOTO, -1, null).to(attempt.targets[0]));
  }

  /** Evaluates an expression under the block's handler. Without a type, it throws the result. */
  private void evaluate(Block block, Expression expression, @Nullable Type type) {
    Label start = new Label();
    Label end = new Label();
    if (block.handler != null) {
      code.visitTryCatchBlock(start, end, labels[block.handler.index], THROWN);
      code.mark(start);
    }
    variables.push(expression, type == null ? expression.routine().result() : type);
    if (type == null) {
      code.athrow();
    }
    if (block.handler != null) {
      code.mark(end);
    }
  }

  private void check(Block block, Lowered step) {
    BitSet roots = live(block.handler);
    variables.spill(roots, now);
    Object handler = Objects.requireNonNullElse(block.handler, graph);
    Label failure =
        failures.add(
            step.expression(),
            addSafepoint(step, roots),
            handler,
            general -> evaluate(block, general, null));
    step.conditions().forEach(condition -> variables.jumpIf(condition.negated(), failure));
  }

  private void jump(Block block, Instruction jump) {
    Block[] targets = jump.targets;
    Map<Block, Edge> leaving = new LinkedHashMap<>();
    for (Block target : targets) {
      Residence.Arrival arrival = new Residence.Arrival(now, Math.min(block.count, target.count));
      leaving.putIfAbsent(target, new Edge(new Label(), target, arrival));
    }
    Function<Block, Label> labelOf =
        target -> {
          Edge edge = Objects.requireNonNull(leaving.get(target));
          return target.index <= block.index && !needsMoves(edge)
              ? labels[target.index]
              : edge.label();
        };
    Edge last = null;
    if (jump.opcode == LOOKUPSWITCH) {
      variables.push(jump.operands[0]);
      choose(jump.keys, Stream.of(targets).map(labelOf).toArray(Label[]::new));
    } else {
      boolean inverts = targets.length == 2 && targets[0].index == block.index + 1;
      if (targets.length == 2) {
        Comparison condition = Lowered.of(jump).conditions().get(0);
        variables.jumpIf(
            inverts ? condition.negated() : condition, labelOf.apply(targets[inverts ? 1 : 0]));
      }
      last = leaving.get(targets[inverts ? 0 : targets.length - 1]);
    }
    List<Edge> back =
        leaving.values().stream()
            .filter(edge -> edge.target().index <= block.index && needsMoves(edge))
            .toList();
    if (last != null
        && last.target().index == block.index + 1
        && back.isEmpty()
        && leaving.size() == targets.length) {
      fallingThrough = last;
    } else if (last != null) {
      code.goTo(labelOf.apply(last.target()));
    }
    for (Edge edge : back) {
      code.mark(edge.label());
      conform(edge);
      code.goTo(labels[edge.target().index]);
    }
    leaving.values().stream()
        .filter(edge -> edge.target().index > block.index)
        .forEach(edge -> edges.get(edge.target().index).add(edge));
  }

  private void choose(int[] keys, Label[] targets) {
    Label otherwise = targets[keys.length];
    Label[] cases = Arrays.copyOf(targets, keys.length);
    if (keys.length > 0 && (long) keys[keys.length - 1] - keys[0] == keys.length - 1) {
      code.tableswitch(keys[0], keys[keys.length - 1], otherwise, cases);
    } else {
      code.lookupswitch(otherwise, keys, cases);
    }
  }
}
