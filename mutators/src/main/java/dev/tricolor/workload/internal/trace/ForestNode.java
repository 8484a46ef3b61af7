package dev.tricolor.workload.internal.trace;

import org.jspecify.annotations.Nullable;

/**
 * A node of a link-cut forest (Sleator and Tarjan): linking, cutting and finding a tree's root each
 * take amortised logarithmic time, however deep the tree.
 *
 * <p>A tree is split into paths, and each path is a splay tree ordered by depth. The top of a splay
 * tree points {@code up} to the node that its path hangs from, which does not point back.
 */
class ForestNode {
  private @Nullable ForestNode up;
  private @Nullable ForestNode shallower;
  private @Nullable ForestNode deeper;

  /** Hangs this node, which must be the root of its tree, from a node of another tree. */
  final void linkTo(ForestNode parent) {
    expose();
    parent.expose();
    up = parent;
  }

  /** Makes this node the root of a tree of its own, with its descendants. */
  final void cut() {
    expose();
    if (shallower != null) {
      shallower.up = null;
      shallower = null;
    }
  }

  final ForestNode root() {
    expose();
    ForestNode root = this;
    while (root.shallower != null) {
      root = root.shallower;
    }
    root.splay();
    return root;
  }

  /** Puts the path from the root to this node in one splay tree, with this node on top. */
  private void expose() {
    ForestNode below = null;
    for (ForestNode node = this; node != null; node = node.up) {
      node.splay();
      node.deeper = below;
      below = node;
    }
    splay();
  }

  private void splay() {
    for (ForestNode parent = splayParent(); parent != null; parent = splayParent()) {
      ForestNode grandparent = parent.splayParent();
      if (grandparent == null) {
        rotateAbove(parent);
      } else if ((grandparent.shallower == parent) == (parent.shallower == this)) {
        parent.rotateAbove(grandparent);
        rotateAbove(parent);
      } else {
        rotateAbove(parent);
        rotateAbove(grandparent);
      }
    }
  }

  private @Nullable ForestNode splayParent() {
    return up != null && (up.shallower == this || up.deeper == this) ? up : null;
  }

  private void rotateAbove(ForestNode parent) {
    ForestNode grandparent = parent.splayParent();
    if (grandparent != null && grandparent.shallower == parent) {
      grandparent.shallower = this;
    } else if (grandparent != null) {
      grandparent.deeper = this;
    }
    up = parent.up;
    parent.up = this;
    ForestNode moved;
    if (parent.shallower == this) {
      moved = deeper;
      parent.shallower = moved;
      deeper = parent;
    } else {
      moved = shallower;
      parent.deeper = moved;
      shallower = parent;
    }
    if (moved != null) {
      moved.up = parent;
    }
  }
}
