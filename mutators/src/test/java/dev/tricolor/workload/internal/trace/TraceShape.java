package dev.tricolor.workload.internal.trace;

import java.util.SplittableRandom;

/** Valid traces that move references about in a large structure, in lines proportional to n. */
enum TraceShape {
  CURSOR_BACK_AND_FORTH {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int round = 0; round < 2; round++) {
        for (int i = n; i > 1; i--) {
          s.move(i, i - 1).read(n).read(1);
        }
        for (int i = 1; i < n; i++) {
          s.move(i, i + 1).read(1).read(n);
        }
      }
    }
  },
  CURSOR_ROUND_A_RING {
    @Override
    void write(Script s, int n) {
      s.create(1, 2);
      for (int i = 2; i <= n; i++) {
        s.create(i, 2).link(i, 0, 1).link(i - 1, 0, i).drop(i - 1);
      }
      for (int i = n; i < 3 * n; i++) {
        s.move((i - 1) % n + 1, i % n + 1).read(1 + s.random.nextInt(n));
      }
    }
  },
  STACK_WHOSE_BOTTOM_IS_READ {
    @Override
    void write(Script s, int n) {
      s.list(n, false);
      for (int i = n; i > 1; i--) {
        s.move(i, i - 1).read(1);
      }
    }
  },
  QUEUE_WITH_NO_ROOT_AT_ITS_TAIL {
    @Override
    void write(Script s, int n) {
      s.create(1, 1);
      for (int i = 2; i < 3 * n; i++) {
        s.create(i, 1).link(i - 1, 0, i).drop(i);
        if (i > n) {
          s.move(i - n, i - n + 1);
        }
      }
    }
  },
  LIST_REVERSED_IN_PLACE {
    @Override
    void write(Script s, int n) {
      s.list(n, false);
      for (int i = n; i > 1; i--) {
        s.root(i - 1).link(i, 0, i == n ? 0 : i + 1).read(1).read(n);
        if (i < n) {
          s.drop(i + 1);
        }
      }
    }
  },
  ROTATIONS_IN_A_DEEP_TREE_WITH_PARENT_POINTERS {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int i = n; i > 1; i--) {
        s.root(i - 1).link(i, 0, 0).link(i - 1, 1, 0).link(i - 1, 2, i).link(i, 1, i - 1);
        s.drop(i).read(1).read(n);
      }
    }
  },
  HUB_WHOSE_HOLDERS_DIE_ONE_BY_ONE {
    @Override
    void write(Script s, int n) {
      s.create(1, n + 1);
      for (int i = 2; i <= n; i++) {
        s.create(i, 2).link(i, 0, 1).link(i, 1, i);
        s.create(n + i, 1).link(1, i, n + i).link(n + i, 0, 1).drop(n + i);
      }
      for (int i = 1; i < n; i++) {
        s.drop(i == 1 ? 1 : n + 2 - i).read(n + 2);
      }
    }
  },
  ROOT_PASSED_AMONG_MANY_THREADS {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int i = 1; i < n; i++) {
        s.line("+ T" + (i % 50_000 + 1) + " O" + n)
            .line("- T" + ((i - 1) % 50_000 + 1) + " O" + n)
            .read(1);
      }
    }
  },
  ROOT_DROPPED_AND_TAKEN_AGAIN_IN_SECTIONS {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int i = 0; i < n; i++) {
        s.line("x T1 L1").drop(n).read(1).root(n).line("x T1 L0").read(1);
      }
    }
  },
  NUMBERS_OF_DEAD_CYCLES_USED_AGAIN {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int i = 0; i < n; i++) {
        s.create(n + 1, 2).create(n + 2, 1).link(n + 1, 0, n + 2).link(n + 2, 0, n + 1);
        s.link(n + 1, 1, 1).drop(n + 1).drop(n + 2);
      }
    }
  },
  LARGE_GARBAGE_BESIDE_A_LONG_LIST {
    @Override
    void write(Script s, int n) {
      s.list(n, false);
      for (int i = n + 1; i <= 2 * n; i++) {
        s.line("a T1 O" + i + " S30000000 N0").root(i).drop(i);
      }
    }
  },
  /** Each use needs a path as long as the list. */
  ROOT_LEAPS_FROM_END_TO_END {
    @Override
    void write(Script s, int n) {
      s.list(n, true);
      for (int i = 0; i < n; i++) {
        s.move(n, 1).move(1, n);
      }
    }
  },
  ROOT_LEAPS_ABOUT_A_RANDOM_GRAPH {
    @Override
    void write(Script s, int n) {
      s.list(n, false).link(1, 0, n);
      for (int i = 1; i <= n; i++) {
        s.link(i, 1, 1 + s.random.nextInt(n));
      }
      for (int i = 0, at = n; i < 2 * n; i++) {
        int to = 1 + s.random.nextInt(n);
        s.move(at, to);
        at = to;
      }
    }
  };

  abstract void write(Script s, int n);

  Script of(int n) {
    Script script = new Script();
    write(script, n);
    return script;
  }

  /** The lines of a trace, all of one thread unless they are given whole. */
  static final class Script {
    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder text = new StringBuilder();
    private int lines;

    String text() {
      return text.toString();
    }

    int lines() {
      return lines;
    }

    Script line(String line) {
      text.append(line).append('\n');
      lines++;
      return this;
    }

    Script create(int id, int slots) {
      return line("a T1 O" + id + " S32 N" + slots).root(id);
    }

    Script root(int id) {
      return line("+ T1 O" + id);
    }

    Script drop(int id) {
      return line("- T1 O" + id);
    }

    Script move(int from, int to) {
      return root(to).drop(from);
    }

    Script link(int holder, int slot, int target) {
      return line("w T1 P" + holder + " #" + slot + " O" + target);
    }

    Script read(int id) {
      return line("r T1 O" + id + " I0");
    }

    /** Objects 1 to n, with n the only root. Slot 0 points to the one before, and 1 to the next. */
    Script list(int n, boolean bothWays) {
      create(1, 3);
      for (int i = 2; i <= n; i++) {
        create(i, 3).link(i, 0, i - 1);
        if (bothWays) {
          link(i - 1, 1, i);
        }
        drop(i - 1);
      }
      return this;
    }
  }
}
