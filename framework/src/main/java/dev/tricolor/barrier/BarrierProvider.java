package dev.tricolor.barrier;

import java.util.List;

/** A {@link java.util.ServiceLoader} service through which a jar adds barriers. */
public interface BarrierProvider {
  List<NamedBarrier> barriers();
}
