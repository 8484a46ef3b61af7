package dev.tricolor.internal.runtime;

import dev.tricolor.gc.Span;

/**
 * @deprecated Use {@link dev.tricolor.gc.Allocation}.
 */
@Deprecated
public record Allocation(dev.tricolor.gc.Allocation request) {
  public MutatorThread thread() {
    return new MutatorThread(request.thread());
  }

  public long bytes() {
    return request.bytes();
  }

  public long desiredBytes() {
    return request.desiredBytes();
  }

  public Span span() {
    return request.span();
  }

  public boolean grant(boolean young) {
    return request.grant(young);
  }
}
