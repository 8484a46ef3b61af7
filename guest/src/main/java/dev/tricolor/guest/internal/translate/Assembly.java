package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Position;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A lowered graph while it is built, and the place at which instructions are added. */
final class Assembly {
  /** The count of a block that runs once in each call. */
  static final int ONCE = 1024;

  final Graph graph = new Graph();
  final GuestHeap heap;
  final Block entry = new Block();
  private final Map<ValueKind, Operand> scratch = new EnumMap<>(ValueKind.class);

  /** The accesses that are to fields. They are told apart by identity. */
  final IdentityHashMap<Expression, FieldUse> fieldUses = new IdentityHashMap<>();

  /**
   * @param object null for a static field
   */
  record FieldUse(GuestField field, @Nullable Operand object, boolean writes) {}

  Block block = entry;
  Position position;

  Assembly(GuestMethod method) {
    heap = method.owner.vm.heap;
    position = new Position(method, 0, null);
    entry.count = ONCE;
  }

  /** A register that lasts for the lowering of one instruction, inlining aside. */
  Operand scratch(ValueKind kind) {
    return scratch.computeIfAbsent(kind, unused -> graph.newRegister(kind, Operand.NO_LOCAL));
  }

  /** A block under the same handler as the present one. */
  Block newBlock(int count) {
    Block next = new Block();
    next.handler = block.handler;
    next.count = count;
    return next;
  }

  Instruction add(int opcode, @Nullable Operand result, Operand... operands) {
    return block.add(new Instruction(opcode, position.bci(), result, operands));
  }

  void move(@Nullable Operand target, Operand source) {
    if (target != null && target != source) {
      add(Instruction.MOVE, target, source);
    }
  }

  void jump(Block target) {
    add(GOTO, null).to(target);
  }

  /** A call of one of the heap's accessors. */
  Expression onHeap(String name, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(heap));
    all.addAll(List.of(arguments));
    return Expression.of(GuestHeap.class, name, all.toArray());
  }

  /** A call of one of the {@link RuntimeCalls}. */
  static Expression slowly(String name, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(Expression.Context.THREAD, Expression.Context.TOP));
    all.addAll(List.of(arguments));
    return Expression.of(RuntimeCalls.class, name, all.toArray());
  }

  void evaluate(@Nullable Operand result, Expression expression) {
    add(Lowered.EVALUATE, result, new Lowered(expression, List.of(), null, false, false));
  }

  void evaluateObject(@Nullable Operand result, Expression expression) {
    add(Lowered.EVALUATE, result, new Lowered(expression, List.of(), null, false, true));
  }

  /** A safepoint in the runtime. A reference that it gives is a new object. */
  void callRuntime(@Nullable Operand result, Expression expression) {
    add(Lowered.CALL, result, new Lowered(expression, List.of(), position, false, true));
  }

  void call(@Nullable Operand result, Expression expression, boolean callsGuest) {
    add(Lowered.CALL, result, new Lowered(expression, List.of(), position, callsGuest, false));
  }

  /** Calls the {@link Code} that an expression or a constant gives. */
  void callCode(@Nullable Operand result, Object code, List<?> arguments, boolean mayRecurse) {
    call(result, passTo(code, Expression.Context.TOP, arguments), mayRecurse);
  }

  /** Leaves the rest of the call to other code, which takes the place of this method's frame. */
  void forward(Object code, List<Operand> arguments, ValueKind returned) {
    Operand result = returned == ValueKind.VOID ? null : scratch(returned);
    evaluate(result, passTo(code, Expression.Context.FRAME, arguments));
    add(RETURN, null, result == null ? new Operand[0] : new Operand[] {result});
  }

  private Expression passTo(Object code, Expression.Context frame, List<?> arguments) {
    if (arguments.size() <= Code.MAX_ARITY) {
      return Expression.call(code, frame, arguments);
    }
    for (int i = 0; i < arguments.size(); i++) {
      evaluate(
          null,
          Expression.of(GuestThread.class, "pass", Expression.Context.THREAD, i, arguments.get(i)));
    }
    return Expression.of(Code.class, "apply", code, Expression.Context.THREAD, frame);
  }

  void check(Expression failure, Comparison... conditions) {
    add(Lowered.CHECK, null, new Lowered(failure, List.of(conditions), position, false, false));
  }

  void checkNotNull(Operand object) {
    check(slowly("nullPointer"), Comparison.notZero(object));
  }

  void raise(Expression exception) {
    add(ATHROW, null, new Lowered(exception, List.of(), null, false, false));
  }

  void branch(Comparison condition, Block ifSo, Block otherwise) {
    add(
            Lowered.BRANCH,
            null,
            new Lowered(Expression.NOTHING, List.of(condition), null, false, false))
        .to(ifSo, otherwise);
  }

  /** Adds steps that run only if a condition holds, which it does so often. */
  void when(Comparison condition, int count, Runnable steps) {
    Block then = newBlock(count);
    Block next = newBlock(block.count);
    branch(condition, then, next);
    block = then;
    steps.run();
    jump(next);
    block = next;
  }

  /** Adds a fast path of one or more steps, and the slow one that any of them may hand over to. */
  void attempt(@Nullable Operand result, Runnable slowly, Expression... steps) {
    Block rare = newBlock(0);
    Block join = newBlock(block.count);
    for (int i = 0; i < steps.length; i++) {
      Block next = i == steps.length - 1 ? join : newBlock(block.count);
      add(Lowered.ATTEMPT, result, new Lowered(steps[i], List.of(), null, false, true))
          .to(next, rare);
      block = next;
    }
    block = rare;
    slowly.run();
    jump(join);
    block = join;
  }

  private Instruction add(int opcode, @Nullable Operand result, Lowered detail) {
    return block.add(detail.toInstruction(opcode, result));
  }
}
