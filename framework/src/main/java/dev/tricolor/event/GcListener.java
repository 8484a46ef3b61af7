package dev.tricolor.event;

/** Receives events from any thread, often inside a pause: be quick and thread-safe. */
@FunctionalInterface
public interface GcListener {
  /** Receives one event, on the thread that reports it. */
  void on(GcEvent event);
}
