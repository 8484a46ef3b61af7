package dev.tricolor.internal.space;

import dev.tricolor.internal.runtime.Machine;

/**
 * @deprecated Use {@link dev.tricolor.gc.space.CrossingMap}.
 */
@Deprecated
public record CrossingMap(dev.tricolor.gc.space.CrossingMap map) {
  public static CrossingMap reserve(Machine machine) {
    return new CrossingMap(dev.tricolor.gc.space.CrossingMap.reserve(machine.context()));
  }
}
