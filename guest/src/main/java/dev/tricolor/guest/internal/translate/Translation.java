package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.vm.Assumption;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.FrameMap;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.Position;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One translated form of a method or of a loop: its class, its stack maps, and when it retires. */
public final class Translation implements FrameMap {
  /** So many late calls retire a method's first translation. */
  private static final int LATE_CALLS = 20_000;

  final GuestMethod method;
  final ValueKind result;
  final HostRoutine routine;
  final boolean isLoop;

  /** How many of the method's translations came before it. */
  final int generation;

  private final Consumer<Translation> whenStale;
  private final List<int[]> roots = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();

  private int firstSafepoint;
  private int frameBytes;
  private long detours;

  /** Holds until it retires. Its code tests this on entry, and in its own loops. */
  final MutableCallSite flag = Assumption.newFlag();

  boolean inlines = true;
  boolean checksStack;
  @Nullable Code code;

  Translation(
      GuestMethod method,
      String name,
      boolean isLoop,
      int generation,
      Consumer<Translation> whenStale) {
    this.method = method;
    this.isLoop = isLoop;
    this.generation = generation;
    this.whenStale = whenStale;
    result = Descriptors.resultKind(method.descriptor);
    routine = HostRoutine.translated(name, isLoop ? 0 : method.arguments().length);
  }

  /** Counts work that a new translation would save, in late calls. */
  void countDetour(long cost) {
    detours = Math.min(detours + cost, Long.MAX_VALUE / 2);
    if (detours >= (long) LATE_CALLS << Math.min(2 * generation, 40) && Assumption.holds(flag)) {
      whenStale.accept(this);
    }
  }

  /** Starts the stack maps afresh, for so many safepoints. */
  void reserve(int safepoints, int bytes) {
    roots.clear();
    positions.clear();
    frameBytes = bytes;
    firstSafepoint = method.owner.vm.frameMaps.add(this, safepoints);
  }

  /** Returns the safepoint's number. */
  int addSafepoint(Position position, int[] offsets) {
    roots.add(offsets);
    positions.add(position);
    return firstSafepoint + positions.size() - 1;
  }

  @Override
  public int frameBytes() {
    return frameBytes;
  }

  @Override
  public int[] roots(int safepoint) {
    return roots.get(safepoint - firstSafepoint);
  }

  @Override
  public Position position(int safepoint) {
    return positions.get(safepoint - firstSafepoint);
  }
}
