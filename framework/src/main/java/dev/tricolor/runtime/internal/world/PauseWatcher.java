package dev.tricolor.runtime.internal.world;

import dev.tricolor.event.GcListener;

/** A listener that also hears of a pause before it begins. */
public interface PauseWatcher extends GcListener {
  /** On the thread that asks for the pause and will report it, before the pause's clock starts. */
  void beforePause();
}
