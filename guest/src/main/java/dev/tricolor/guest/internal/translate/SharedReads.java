package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.vm.Assumption;
import dev.tricolor.guest.internal.vm.Detour;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestHeap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was read of an object in a register, in place of reading it again. C2 does that for
 * HotSpot's own objects, and so drops the checks that follow, but it never merges two raw loads.
 *
 * <p>A field is read again after a store to that field of any object, a call, a lock or a fence.
 * Nothing is kept into a loop or a handler, so one pass over the blocks is enough.
 */
final class SharedReads {
  /** A reference among them may need a slot, and a frame has only so many. */
  private static final int MAX_KEPT = 200;

  /** Accessors of the heap that may order this thread after another. */
  private static final Set<String> SYNCHRONISING = Set.of("tryLock", "tryUnlock");

  private final Assembly out;

  /** For each read that repeats another: the first. */
  private final IdentityHashMap<Expression, Expression> repeats = new IdentityHashMap<>();

  /** For each read that is repeated: where its value is kept. */
  private final IdentityHashMap<Expression, Operand> kept = new IdentityHashMap<>();

  /**
   * @param what a field, or the name of an accessor whose answer never changes
   * @param object the value that it is asked of, or null for a static field
   */
  private record Question(Object what, @Nullable Value object) {}

  /** A value, which is the same as another only if it is the same instance. */
  private static final class Value {
    final @Nullable Expression read;

    Value(@Nullable Expression read) {
      this.read = read;
    }
  }

  /** What holds on every path to one place. */
  private record Known(Map<Operand, Value> registers, Map<Question, Value> answers) {
    Known() {
      this(new HashMap<>(), new HashMap<>());
    }

    Known copy() {
      return new Known(new HashMap<>(registers), new HashMap<>(answers));
    }

    Known meet(Known other) {
      registers.entrySet().retainAll(other.registers.entrySet());
      answers.entrySet().retainAll(other.answers.entrySet());
      return this;
    }

    Value valueOf(Operand operand) {
      return registers.computeIfAbsent(operand, unused -> new Value(null));
    }
  }

  private SharedReads(Assembly out) {
    this.out = out;
  }

  static void share(Assembly out) {
    SharedReads reads = new SharedReads(out);
    reads.findRepeats();
    if (!reads.kept.isEmpty()) {
      out.graph.blocks.forEach(reads::rewrite);
    }
  }

  private void findRepeats() {
    Set<Block> startAfresh = new HashSet<>();
    for (Block block : out.graph.blocks) {
      startAfresh.add(block.handler);
      for (Block target : block.last().targets) {
        if (target.index <= block.index) {
          startAfresh.add(target);
        }
      }
    }
    Map<Block, Known> atEntry = new HashMap<>();
    for (Block block : out.graph.blocks) {
      Known arrived = atEntry.remove(block);
      Known known = arrived == null ? new Known() : arrived;
      block.instructions.forEach(instruction -> step(block, instruction, known));
      for (Block target : block.last().targets) {
        if (!startAfresh.contains(target)) {
          atEntry.compute(target, (unused, old) -> old == null ? known.copy() : old.meet(known));
        }
      }
    }
  }

  private void step(Block block, Instruction instruction, Known known) {
    Value value = null;
    if (instruction.opcode == Instruction.MOVE) {
      value = known.valueOf(instruction.operands[0]);
    } else if (instruction.detail instanceof Lowered lowered) {
      for (Comparison condition : lowered.conditions()) {
        visit(block, condition.left(), known);
        visit(block, condition.right(), known);
      }
      if (instruction.opcode != Lowered.CHECK) {
        value = visit(block, lowered.expression(), known);
      }
    }
    if (instruction.result != null) {
      known.registers.put(instruction.result, value == null ? new Value(null) : value);
    }
  }

  /**
   * Follows the evaluation of an argument. Returns its value if it is a read that can be shared.
   */
  private @Nullable Value visit(Block block, Object argument, Known known) {
    if (!(argument instanceof Expression expression)) {
      return null;
    }
    // Code that has never run is not worth a register.
    Question question = block.count == 0 ? null : questionOf(expression, known);
    Value answer = known.answers.get(question);
    if (question != null && answer != null && answer.read != null && keep(answer.read, question)) {
      repeats.put(expression, answer.read);
      return answer;
    }
    expression.arguments().forEach(each -> visit(block, each, known));
    if (question == null) {
      forgetAfter(expression, block, known);
      return null;
    }
    Value first = new Value(expression);
    known.answers.put(question, first);
    return first;
  }

  private @Nullable Question questionOf(Expression expression, Known known) {
    Assembly.FieldUse use = out.fieldUses.get(expression);
    if (use != null) {
      return use.writes()
          ? null
          : new Question(use.field(), use.object() == null ? null : known.valueOf(use.object()));
    }
    Operand object = expression.askedUnchanging();
    return object == null ? null : new Question(expression.routine().name(), known.valueOf(object));
  }

  private boolean keep(Expression read, Question question) {
    if (kept.size() < MAX_KEPT) {
      ValueKind kind = question.what() instanceof GuestField field ? field.kind : ValueKind.INT;
      kept.computeIfAbsent(read, unused -> out.graph.newRegister(kind, Operand.NO_LOCAL));
    }
    return kept.containsKey(read);
  }

  private void forgetAfter(Expression effect, Block block, Known known) {
    Assembly.FieldUse use = out.fieldUses.get(effect);
    if (use != null && use.writes()) {
      known.answers.keySet().removeIf(question -> question.what() == use.field());
    } else if (!leavesFieldsAlone(effect.routine())) {
      // To keep a reference across a call that is made costs more than to read it again.
      known
          .answers
          .keySet()
          .removeIf(
              question ->
                  question.what() instanceof GuestField field
                      && (block.count > 0 || !field.isUnchanging()));
    }
  }

  private static boolean leavesFieldsAlone(HostRoutine routine) {
    Class<?> declarer = routine.declarer();
    return routine.isPure()
        || declarer == Detour.class
        || declarer == Assumption.class
        || (declarer == GuestHeap.class && !SYNCHRONISING.contains(routine.name()))
        || (declarer == RuntimeCalls.class && !routine.name().equals("lock"))
        || routine.name().equals("storeStoreFence");
  }

  private void rewrite(Block block) {
    List<Instruction> old = List.copyOf(block.instructions);
    block.instructions.clear();
    out.block = block;
    old.forEach(each -> block.add(Lowered.rewrite(each, this::replace)));
  }

  /** It adds the first of some equal reads to the block, before the instruction that has it. */
  private Object replace(Object argument) {
    if (!(argument instanceof Expression expression)) {
      return argument;
    }
    Operand register = kept.get(repeats.getOrDefault(expression, expression));
    if (register == null) {
      return expression.map(this::replace);
    } else if (!repeats.containsKey(expression)) {
      out.evaluate(register, expression.map(this::replace));
    }
    return register;
  }
}
