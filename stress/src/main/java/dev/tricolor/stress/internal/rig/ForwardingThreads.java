package dev.tricolor.stress.internal.rig;

import dev.tricolor.runtime.internal.thread.Handoff;
import dev.tricolor.runtime.internal.thread.HeapThreads;
import dev.tricolor.runtime.internal.thread.ThreadHandle;
import java.util.function.BooleanSupplier;

/** Passes everything on to real threads. A subclass takes over a few methods. */
public abstract class ForwardingThreads implements HeapThreads {
  private final HeapThreads real;

  protected ForwardingThreads(HeapThreads real) {
    this.real = real;
  }

  @Override
  public void start(String name, Runnable body) {
    real.start(name, body);
  }

  @Override
  public void await(BooleanSupplier condition) {
    real.await(condition);
  }

  @Override
  public boolean await(BooleanSupplier condition, long nanos) {
    return real.await(condition, nanos);
  }

  @Override
  public void signal() {
    real.signal();
  }

  @Override
  public ThreadHandle current() {
    return real.current();
  }

  @Override
  public long now() {
    return real.now();
  }

  @Override
  public int random() {
    return real.random();
  }

  @Override
  public <T> Handoff<T> handoff(int capacity) {
    return real.handoff(capacity);
  }

  @Override
  public void fail(Throwable failure) {
    real.fail(failure);
  }

  @Override
  public void checkAlive() {
    real.checkAlive();
  }

  @Override
  public boolean isAlive() {
    return real.isAlive();
  }
}
