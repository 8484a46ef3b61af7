package dev.tricolor.workload.internal;
import java.util.List;
import dev.tricolor.workload.Workload;

/** A service that provides several workloads, where a class for each would say nothing. */
public interface WorkloadFamily {
  List<Workload> workloads();
}
