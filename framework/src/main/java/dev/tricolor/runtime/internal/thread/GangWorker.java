package dev.tricolor.runtime.internal.thread;

/** The body of a gang's thread. A stress test knows it by this type, and runs it itself. */
@FunctionalInterface
public interface GangWorker extends Runnable {}
