/** Objects that only deep frames hold, while collections come on the way down and on the way up. */
public class DeepFrames {
  static volatile Object garbage;

  static final class Cell {
    final int depth;
    Cell next;
    boolean ready;

    Cell(int depth) {
      this.depth = depth;
    }
  }

  static long descend(int depth, Cell outer, boolean throwing) {
    garbage = new byte[1500];
    Cell own = new Cell(depth);
    own.next = outer;
    if (depth == 0) {
      if (throwing) {
        throw new IllegalStateException();
      }
      return meet(own);
    }
    long below;
    if (depth % 500 == 0) {
      synchronized (own) {
        try {
          below = descend(depth - 1, own, throwing);
        } catch (IllegalStateException thrown) {
          below = -depth;
        }
      }
    } else {
      below = descend(depth - 1, own, throwing);
    }
    garbage = new byte[1500];
    return 31 * below + own.depth + (own.next == outer ? outer.depth : -1);
  }

  /** Waits on an object that moves meanwhile, until another thread has found it. */
  static long meet(Cell cell) {
    Thread other =
        new Thread(
            () -> {
              for (int i = 0; i < 4000; i++) {
                garbage = new byte[1500];
              }
              synchronized (cell) {
                cell.ready = true;
                cell.notify();
              }
            });
    synchronized (cell) {
      other.start();
      try {
        while (!cell.ready) {
          cell.wait();
        }
      } catch (InterruptedException e) {
        return -1;
      }
    }
    return cell.next.depth;
  }

  public static void main(String[] arguments) {
    for (int round = 0; round < 40; round++) {
      System.out.println(descend(1500 + round, new Cell(round), round % 3 == 2));
    }
  }
}
