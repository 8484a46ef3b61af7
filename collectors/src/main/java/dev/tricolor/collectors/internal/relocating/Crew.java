package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.gc.schedule.Claims;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;

/** A collector's workers, which share a step's numbered pieces of work a slice at a time. */
public final class Crew {
  private final Memory memory;
  private final World world;
  private final int inPauses;
  private final int concurrent;
  private final Gang gang;
  private final Claims claims;
  private final long worked;

  /** One piece of a step. */
  @FunctionalInterface
  public interface Piece {
    /** Returns the bytes that it worked through. */
    long run(int worker, int number);
  }

  public Crew(Machine machine) {
    this.memory = machine.memory();
    this.world = machine.world();
    this.inPauses = Workers.inPauses(machine.settings());
    this.concurrent = Workers.concurrent(machine.settings());
    this.gang = new Gang(machine.arena(), machine.threads(), Math.max(inPauses, concurrent));
    this.claims = Claims.reserve(machine.arena(), "piece claims");
    this.worked = machine.arena().word("bytes worked");
  }

  public Gang gang() {
    return gang;
  }

  public boolean hasOwnThread() {
    return concurrent > 0;
  }

  /** How many work at this moment: a step that runs in a pause gets that pause's workers. */
  public int workers() {
    return world.isStopped() ? inPauses : Math.max(1, concurrent);
  }

  /** The bytes of all the pieces since the heap was opened. For the driver, between slices. */
  public long workedBytes() {
    return memory.loadLong(worked);
  }

  /**
   * Goes on with a step of this many pieces. True when all are done; the next step then starts at
   * 0.
   */
  public boolean share(Slice slice, int pieces, Piece piece) {
    gang.run(
        workers(),
        worker -> {
          long bytes = 0;
          long number;
          while (!slice.isOver(bytes) && (number = claims.claim()) < pieces) {
            bytes += piece.run(worker, (int) number);
          }
          memory.getAndAddLong(worked, bytes);
        });
    boolean done = memory.loadLong(claims.next()) >= pieces;
    if (done) {
      claims.reset();
    }
    return done;
  }
}
