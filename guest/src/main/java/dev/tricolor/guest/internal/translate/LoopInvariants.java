package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Operand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes out of loops what they would ask again and again of one object: its type, its length, and
 * where its primitives start. None of these changes when the object moves. The host cannot know
 * that, since to it they are loads from memory that any store may reach.
 */
final class LoopInvariants {
  /** More would only take registers from the loop. */
  private static final int MAX_HOISTED = 6;

  private final Assembly out;
  private final Set<Operand> written = new HashSet<>();
  private final Map<List<Object>, Hoisted> hoisted = new LinkedHashMap<>();

  private record Hoisted(Operand register, Operand object, Expression expression) {}

  private LoopInvariants(Assembly out) {
    this.out = out;
  }

  /** Of the innermost loops. */
  static void hoist(Assembly out) {
    // A length may be read before the cast that shows the object to be an array.
    if (out.heap.verifies()) {
      return;
    }
    Map<Block, Set<Block>> loops = ControlFlow.loops(out.graph);
    for (Block header : List.copyOf(out.graph.blocks)) {
      Set<Block> body = loops.get(header);
      if (body != null
          && body.stream().noneMatch(block -> block != header && loops.containsKey(block))) {
        new LoopInvariants(out).hoistFrom(header, body);
      }
    }
    ControlFlow.order(out.graph, out.entry);
  }

  private void hoistFrom(Block header, Set<Block> body) {
    List<Block> entries = new ArrayList<>();
    for (Block block : out.graph.blocks) {
      if (!body.contains(block)) {
        List<Block> targets = List.of(block.last().targets);
        if (body.contains(block.handler)
            || targets.stream().anyMatch(each -> each != header && body.contains(each))) {
          return; // It has a second way in.
        } else if (targets.contains(header)) {
          entries.add(block);
        }
      } else {
        block.instructions.forEach(each -> written.add(each.result));
      }
    }
    for (Block block : out.graph.blocks) {
      if (body.contains(block) && block.count > header.count / 2) {
        block.instructions.replaceAll(each -> Lowered.rewrite(each, this::replace));
      }
    }
    if (!hoisted.isEmpty()) {
      Block before =
          addBefore(header, entries.stream().mapToInt(each -> each.count).max().orElse(0));
      entries.forEach(
          entry -> Collections.replaceAll(Arrays.asList(entry.last().targets), header, before));
    }
  }

  private Block addBefore(Block header, int count) {
    Block before = new Block();
    before.count = count;
    out.block = before;
    for (Hoisted each : hoisted.values()) {
      out.move(each.register(), Operand.ZERO);
      out.when(
          Comparison.notZero(each.object()),
          count,
          () -> out.evaluate(each.register(), each.expression()));
    }
    out.jump(header);
    return before;
  }

  private Object replace(Object argument) {
    if (!(argument instanceof Expression call)) {
      return argument;
    }
    Operand object = call.askedUnchanging();
    // A guess that holds costs nothing where it is.
    if (object != null
        && !written.contains(object)
        && !call.routine().name().equals("guessStart")) {
      List<Object> key = List.of(call.routine().name(), object);
      if (hoisted.size() < MAX_HOISTED || hoisted.containsKey(key)) {
        return hoisted
            .computeIfAbsent(
                key,
                unused ->
                    new Hoisted(
                        out.graph.newRegister(ValueKind.INT, Operand.NO_LOCAL), object, call))
            .register();
      }
    }
    return call.map(this::replace);
  }
}
