package dev.tricolor.workload.internal.twin;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A top-down splay tree with distinct keys. */
final class PlainSplayTree<T> {
  @Nullable Node<T> root;

  static final class Node<T> {
    final long key;
    final T payload;
    @Nullable Node<T> left;
    @Nullable Node<T> right;

    Node(long key, T payload) {
      this.key = key;
      this.payload = payload;
    }
  }

  /** The new node becomes the root. */
  void insert(long key, T payload) {
    Node<T> node = new Node<>(key, payload);
    if (root != null) {
      Node<T> near = splay(root, key);
      if (key < near.key) {
        node.left = near.left;
        node.right = near;
        near.left = null;
      } else {
        node.right = near.right;
        node.left = near;
        near.right = null;
      }
    }
    root = node;
  }

  /** Removes and returns the node just below the root in order, or else the root itself. */
  Node<T> removeBelowRoot() {
    Node<T> top = Objects.requireNonNull(root);
    Node<T> victim = top;
    for (Node<T> next = top.left; next != null; next = next.right) {
      victim = next;
    }
    Node<T> removed = splay(top, victim.key);
    if (removed.left == null) {
      root = removed.right;
    } else {
      root = splay(removed.left, victim.key);
      root.right = removed.right;
    }
    return removed;
  }

  private static <T> Node<T> splay(Node<T> top, long key) {
    Node<T> node = top;
    Node<T> smaller = null;
    Node<T> smallerTail = null;
    Node<T> larger = null;
    Node<T> largerTail = null;
    while (key != node.key) {
      boolean leftwards = key < node.key;
      Node<T> child = leftwards ? node.left : node.right;
      if (child != null && leftwards && key < child.key) {
        node.left = child.right;
        child.right = node;
        node = child;
        child = node.left;
      } else if (child != null && !leftwards && key > child.key) {
        node.right = child.left;
        child.left = node;
        node = child;
        child = node.right;
      }
      if (child == null) {
        break;
      }
      if (leftwards) {
        if (largerTail == null) {
          larger = node;
        } else {
          largerTail.left = node;
        }
        largerTail = node;
      } else {
        if (smallerTail == null) {
          smaller = node;
        } else {
          smallerTail.right = node;
        }
        smallerTail = node;
      }
      node = child;
    }
    if (smallerTail != null) {
      smallerTail.right = node.left;
      node.left = smaller;
    }
    if (largerTail != null) {
      largerTail.left = node.right;
      node.right = larger;
    }
    return node;
  }
}
