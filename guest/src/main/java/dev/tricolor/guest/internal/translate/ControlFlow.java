package dev.tricolor.guest.internal.translate;

import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The order of a lowered graph's blocks, and its loops. */
final class ControlFlow {
  private ControlFlow() {}

  /** Arranges the reachable blocks so that every jump goes forward, unless it closes a loop. */
  static void order(Graph graph, Block entry) {
    List<Block> finished = new ArrayList<>();
    Set<Block> seen = new HashSet<>(List.of(entry));
    Deque<Block> path = new ArrayDeque<>(List.of(entry));
    Deque<Iterator<Block>> rest = new ArrayDeque<>(List.of(successors(entry).iterator()));
    while (!path.isEmpty()) {
      Iterator<Block> next = rest.element();
      if (!next.hasNext()) {
        finished.add(path.pop());
        rest.pop();
        continue;
      }
      Block block = next.next();
      if (seen.add(block)) {
        path.push(block);
        rest.push(successors(block).iterator());
      }
    }
    Collections.reverse(finished);
    graph.arrange(finished);
  }

  /** The likeliest comes last, so that it is laid out next. */
  private static List<Block> successors(Block block) {
    List<Block> all = new ArrayList<>(List.of(block.last().targets));
    all.sort(Comparator.comparingInt(each -> each.count));
    if (block.handler != null) {
      all.add(0, block.handler);
    }
    return all;
  }

  /** Whether a path from a block leads to a return, through handlers too. */
  static boolean mayReturn(Block start) {
    Set<Block> seen = new HashSet<>(List.of(start));
    Deque<Block> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Block block = pending.pop();
      if (block.last().opcode == RETURN) {
        return true;
      }
      successors(block).stream().filter(seen::add).forEach(pending::push);
    }
    return false;
  }

  /** For each block that a jump goes back to: the blocks of its loop. */
  static Map<Block, Set<Block>> loops(Graph graph) {
    Map<Block, List<Block>> predecessors = new HashMap<>();
    for (Block block : graph.blocks) {
      for (Block target : block.last().targets) {
        predecessors.computeIfAbsent(target, unused -> new ArrayList<>()).add(block);
      }
    }
    Map<Block, Set<Block>> loops = new HashMap<>();
    predecessors.forEach(
        (header, sources) -> {
          Deque<Block> pending = new ArrayDeque<>(sources);
          while (!pending.isEmpty()) {
            Block block = pending.pop();
            if (block.index >= header.index
                && loops.computeIfAbsent(header, unused -> new HashSet<>()).add(block)
                && block != header) {
              pending.addAll(predecessors.getOrDefault(block, List.of()));
            }
          }
        });
    return loops;
  }
}
