package dev.tricolor.stress.internal.explorer.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the choices of a list, in order. One that cannot be made where it was is made at the next
 * point that allows it, so a schedule survives small changes to its program.
 */
public final class Script implements Chooser {
  private final List<Decision> choices;
  private int next;

  public Script(List<Decision> choices) {
    this.choices = choices;
  }

  public boolean isFinished() {
    return next == choices.size();
  }

  @Override
  public @Nullable Decision choose(Point point) {
    if (isFinished() || !point.hasReached(choices.get(next)) || !point.allows(choices.get(next))) {
      return null;
    }
    return choices.get(next++).at(point.fiber.op, point.fiber.access);
  }
}
