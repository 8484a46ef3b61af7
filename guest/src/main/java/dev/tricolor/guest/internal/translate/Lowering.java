package dev.tricolor.guest.internal.translate;

import static dev.tricolor.guest.internal.translate.Expression.Context.FRAME;
import static dev.tricolor.guest.internal.translate.Expression.Context.THREAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.host.BoundMethod;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.link.LinkedOperation;
import dev.tricolor.guest.internal.link.SymbolSite;
import dev.tricolor.guest.internal.vm.Assumption;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.Detour;
import dev.tricolor.guest.internal.vm.Frames;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Position;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the lowered graph of a translation from its method's graph and profile.
 *
 * <p>An instruction that cannot be linked yet becomes a {@link LateCall}.
 */
final class Lowering {
  /** A call that runs less often than this, against {@link Assembly#ONCE}, is rare. */
  private static final int RARE = Assembly.ONCE / 32;

  final Assembly out;
  final ObjectLowering objects;
  final InliningPolicy policy;
  private final Translation translation;
  private final CallLowering calls;

  /** The registers of each depth of inlining, which the callees at that depth share. */
  private final List<Map<ValueKind, List<Operand>>> pools = new ArrayList<>();

  /** The classes of the objects that the present block has made. */
  private final Map<Operand, GuestClass> created = new HashMap<>();

  private boolean hasLateCalls;

  Lowering(Translation translation, Translator translator) {
    this.translation = translation;
    out = new Assembly(translation.method);
    objects = new ObjectLowering(out, translation.method.owner.vm);
    policy = new InliningPolicy(translation);
    calls = new CallLowering(this, translator);
  }

  /** The whole method. */
  Graph method(Interpreted source) {
    Activation root = activate(source, null);
    source.graph.parameters.forEach(each -> out.graph.parameters.add(root.operand(each)));
    Block start = root.block(source.graph.blocks.get(0));
    lowerAll(root);
    out.block = out.entry;
    out.position = new Position(source.method, 0, null);
    if (hasLateCalls) {
      Block retired = out.newBlock(0);
      Block current = out.newBlock(Assembly.ONCE);
      out.branch(isCurrent(), current, retired);
      out.block = retired;
      out.forward(
          Expression.of(GuestMethod.class, "currentCode", source.method),
          out.graph.parameters,
          translation.result);
      out.block = current;
    }
    // Recursion must poll and must find the end of the stack. A leaf need do neither.
    translation.checksStack = calls.mostFrequent >= RARE;
    if (translation.checksStack) {
      Expression limit = Expression.of(Frames.class, "limitOf", THREAD);
      out.attempt(
          null,
          () -> out.callRuntime(null, Assembly.slowly("poll")),
          Expression.of(Detour.class, "unlessWithin", FRAME, limit),
          poll());
    }
    out.jump(start);
    return out.graph;
  }

  /** The rest of a call, from a block at which an interpreted frame waits. */
  Graph from(Interpreted source, Block header) {
    Activation root = activate(source, null);
    for (Operand register : source.liveAt(header)) {
      out.evaluate(
          root.operand(register),
          Expression.of(Frames.class, "get", FRAME, Interpreted.offsetOf(register)));
    }
    out.jump(root.block(header));
    translation.checksStack = true; // The interpreter has.
    lowerAll(root);
    return out.graph;
  }

  /** A method that only calls the host's, or only hands its calls to the interpreter. */
  Graph stub(Code baseline) {
    for (ValueKind kind : translation.method.arguments()) {
      out.graph.parameters.add(out.graph.newRegister(kind, Operand.NO_LOCAL));
    }
    if (baseline instanceof BoundMethod bound) {
      out.position = new Position(translation.method, -1, null);
      Operand result =
          translation.result == ValueKind.VOID ? null : out.scratch(translation.result);
      calls.callHost(bound, result, out.graph.parameters);
      out.add(RETURN, null, result == null ? new Operand[0] : new Operand[] {result});
    } else {
      out.forward(baseline, out.graph.parameters, translation.result);
    }
    return out.graph;
  }

  LateCall late(@Nullable SymbolSite site, @Nullable GuestMethod method) {
    hasLateCalls = true;
    return new LateCall(translation, site, method);
  }

  private Expression poll() {
    return Expression.of(Detour.class, "unlessZero", out.onHeap("request", THREAD));
  }

  private Comparison isCurrent() {
    return Comparison.notZero(Expression.of(Assumption.class, "holds", translation.flag));
  }

  Activation activate(Interpreted source, Activation.@Nullable Call call) {
    int depth = call == null ? 0 : call.depth();
    if (pools.size() == depth) {
      pools.add(new EnumMap<>(ValueKind.class));
    }
    Map<ValueKind, Integer> taken = new EnumMap<>(ValueKind.class);
    return new Activation(
        source,
        call,
        kind -> {
          List<Operand> pool = pools.get(depth).computeIfAbsent(kind, unused -> new ArrayList<>());
          int next = taken.merge(kind, 1, Integer::sum) - 1;
          if (next == pool.size()) {
            pool.add(out.graph.newRegister(kind, Operand.NO_LOCAL));
          }
          return pool.get(next);
        });
  }

  void lowerAll(Activation activation) {
    Map<Operand, GuestClass> callers = Map.copyOf(created);
    for (Block block = activation.nextToLower(); block != null; block = activation.nextToLower()) {
      out.block = activation.block(block);
      created.clear();
      if (policy.leavesOut(activation, block)) {
        hasLateCalls = true;
        leaveAt(activation, block);
        continue;
      } else if (activation.depth == 0
          && block.index > 0
          && block.instructions.get(0).opcode == Instruction.POLL) {
        leaveLoopIfRetired(activation, block);
      }
      for (Instruction instruction : block.instructions) {
        out.position = new Position(activation.source.method, instruction.bci, activation.caller);
        if (instruction.opcode != Instruction.POLL || block.index > 0) {
          lower(activation, instruction);
        }
      }
    }
    created.clear();
    created.putAll(callers);
  }

  /** A call that lasts long must not keep a retired translation going. */
  private void leaveLoopIfRetired(Activation root, Block header) {
    if (translation.isLoop && InliningPolicy.mayLeaveAt(root.source, header)) {
      Block retired = out.newBlock(0);
      Block current = out.newBlock(out.block.count);
      out.branch(isCurrent(), current, retired);
      out.block = retired;
      leaveAt(root, header);
      out.block = current;
    }
  }

  /** The interpreter runs the method's handlers itself. Its frame replaces that of the root. */
  private void leaveAt(Activation in, Block block) {
    ColdPath rest = new ColdPath(translation, in.source, block);
    List<Operand> live = rest.live.stream().map(in::operand).toList();
    out.block.handler = in.outerHandler;
    if (in.continuation == null) {
      out.forward(rest, live, translation.result);
    } else {
      out.position = Objects.requireNonNull(in.caller);
      out.callCode(in.result, rest, live, false);
      if (ControlFlow.mayReturn(block)) {
        out.jump(in.continuation);
      } else {
        out.raise(Expression.of(ColdPath.class, "returned"));
      }
    }
  }

  private void lower(Activation in, Instruction instruction) {
    int opcode = instruction.opcode;
    Operand[] operands = in.operands(instruction);
    Operand result = instruction.result == null ? null : in.operand(instruction.result);
    GuestClass made = null;
    if (instruction.isSymbolic()) {
      made = lowerSite(in, instruction, result, operands);
    } else if ((opcode >= IALOAD && opcode <= SALOAD) || (opcode >= IASTORE && opcode <= SASTORE)) {
      objects.element(opcode, result, operands);
    } else {
      lowerPlain(in, instruction, result, operands);
    }
    if (result != null) {
      created.remove(result);
      if (made != null) {
        created.put(result, made);
      }
    }
  }

  private void lowerPlain(
      Activation in, Instruction instruction, @Nullable Operand result, Operand[] operands) {
    switch (instruction.opcode) {
      case ARRAYLENGTH -> objects.length(result, operands[0]);
      case MONITORENTER -> objects.lock(operands[0]);
      case MONITOREXIT -> objects.unlock(operands[0]);
      case Instruction.CAUGHT ->
          out.evaluateObject(result, Expression.of(GuestThread.class, "caught", THREAD));
      case Instruction.POLL ->
          out.attempt(null, () -> out.callRuntime(null, Assembly.slowly("pollInLoop")), poll());
      case ATHROW -> {
        out.checkNotNull(operands[0]);
        out.raise(Expression.of(GuestThread.class, "throwing", THREAD, operands[0]));
      }
      case RETURN -> leave(in, operands);
      default -> {
        int opcode = instruction.opcode;
        if ((opcode == IDIV || opcode == IREM || opcode == LDIV || opcode == LREM)
            && operands[1].bits == 0) {
          out.check(Assembly.slowly("divisionByZero"), Comparison.notZero(operands[1]));
        }
        Block[] targets = Stream.of(instruction.targets).map(in::block).toArray(Block[]::new);
        if (opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE) {
          int onInts = opcode >= IF_ACMPEQ ? opcode - IF_ACMPEQ + IF_ICMPEQ : opcode;
          out.branch(new Comparison(onInts, operands[0], operands[1]), targets[0], targets[1]);
        } else {
          out.add(opcode, result, operands).to(targets).keys = instruction.keys;
        }
      }
    }
  }

  private void leave(Activation in, Operand[] value) {
    GuestMethod method = in.source.method;
    // Whoever finds the object through a later store must also find its final fields.
    objects.fence(
        method.isConstructor()
            && method.owner.fields.stream()
                .anyMatch(f -> !f.isStatic() && f.declaration.has(ACC_FINAL)),
        "storeStoreFence");
    if (in.continuation == null) {
      out.add(RETURN, null, value);
    } else {
      out.move(in.result, value.length == 0 ? Operand.ZERO : value[0]);
      out.jump(in.continuation);
    }
  }

  /** Returns the class of the object that the instruction makes, if it makes one. */
  private @Nullable GuestClass lowerSite(
      Activation in, Instruction instruction, @Nullable Operand result, Operand[] operands) {
    SymbolSite site = in.source.siteOf(instruction);
    LinkedOperation operation = site.linkQuietly();
    GuestClass exact = operands.length == 0 ? null : exactClass(in, instruction.operands[0]);
    // A call that has never run is late too. If it turns out to recurse, the method must poll.
    if (operation == null
        || (out.block.count == 0 && instruction.isInvocation() && instruction.bci >= 0)) {
      // The search for a handler must not overflow the stack again, and it calls no guest code.
      if (instruction.opcode == Instruction.CATCHES) {
        out.callCode(result, late(site, null), List.of(operands), false);
      } else {
        calls.callCode(result, late(site, null), List.of(operands));
      }
    } else if (operation instanceof LinkedOperation.FieldAccess access) {
      objects.field(access, result, operands, exact);
    } else if (operation instanceof LinkedOperation.TypeTest test) {
      objects.test(test, result, operands[0], exact);
    } else if (operation instanceof LinkedOperation.Constant constant) {
      objects.constant(constant, result);
    } else if (operation instanceof LinkedOperation.Creation creation) {
      objects.create(creation, result, operands);
      return creation.type;
    } else {
      calls.lower(operation, new CallLowering.Request(in, result, List.of(operands), exact));
    }
    return null;
  }

  private @Nullable GuestClass exactClass(Activation in, Operand original) {
    boolean isReceiver = in.receiver != null && original == in.source.graph.parameters.get(0);
    return isReceiver ? in.receiver : created.get(in.operand(original));
  }
}
