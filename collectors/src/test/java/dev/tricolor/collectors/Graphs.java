package dev.tricolor.collectors;

import dev.tricolor.mutator.Mutator;
import java.util.List;
import java.util.TreeMap;

/** Shapes that the tests of several collectors build. Numbers stay with objects that move. */
public final class Graphs {
  private Graphs() {}

  /** Roots a full binary tree, allocated children first. Node n has the children 2n and 2n + 1. */
  public static void rootTree(Lab lab, int slot, int depth) {
    lab.m.set(lab.frame, slot, tree(lab, 1, depth));
  }

  /** The numbers of all nodes, in the order in which a walk of the heap meets them. */
  public static List<Long> numbersInHeapOrder(Lab lab) {
    TreeMap<Long, Long> byReference = new TreeMap<>();
    lab.heap.forEachObject(
        lab.m,
        object -> {
          if (lab.m.typeOf(object).equals(lab.node)) {
            byReference.put(object, lab.number(object));
          }
        });
    return List.copyOf(byReference.values());
  }

  /** Drops the elements of a rooted array whose indices are no multiples of a stride. */
  public static void thinOut(Lab lab, int slot, int stride) {
    for (int i = 0; i < lab.m.length(lab.root(slot)); i++) {
      if (i % stride != 0) {
        lab.m.storeElement(lab.root(slot), i, 0);
      }
    }
  }

  public static int count(Lab lab) {
    int[] count = {0};
    lab.heap.forEachObject(lab.m, object -> count[0]++);
    return count[0];
  }

  private static long tree(Lab lab, long number, int depth) {
    Mutator m = lab.m;
    long frame = m.enter(2);
    for (int side = 0; depth > 0 && side < 2; side++) {
      m.set(frame, side, tree(lab, 2 * number + side, depth - 1));
    }
    long node = m.allocate(lab.node);
    m.setLong(node, lab.node.dataOffset(), number);
    m.store(node, 0, m.get(frame, 0));
    m.store(node, 1, m.get(frame, 1));
    m.leave(frame);
    return node;
  }
}
