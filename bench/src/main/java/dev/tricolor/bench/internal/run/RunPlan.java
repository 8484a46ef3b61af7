package dev.tricolor.bench.internal.run;

import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import java.util.Map;

/**
 * What to run on a heap, and how often.
 *
 * @param warmup untimed iterations, which come first
 * @param iterations timed iterations
 * @param rate requests a second over all threads, or {@link ArrivalSchedule#CLOSED_LOOP}
 */
public record RunPlan(
    Workload workload,
    Map<String, String> parameters,
    int threads,
    int warmup,
    int iterations,
    long seed,
    double rate) {}
