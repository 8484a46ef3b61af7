package dev.tricolor.workload.internal;

import dev.tricolor.workload.Workload;
import java.util.List;

/** A service that provides several workloads, where a class for each would say nothing. */
public interface WorkloadFamily {
  List<Workload> workloads();
}
