package dev.tricolor.barrier;

import java.util.List;

/** A {@link java.util.ServiceLoader} service through which a jar adds barriers. */
public interface BarrierProvider {
  /** The barriers, in the order in which {@code tricolor list} shows them. */
  List<NamedBarrier> barriers();
}
