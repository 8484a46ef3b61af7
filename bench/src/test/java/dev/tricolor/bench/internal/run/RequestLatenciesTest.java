package dev.tricolor.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RequestLatenciesTest {
  @Test
  void onlyTimedRequestsCountAndThoseOfAllWorkersDo() {
    RequestLatencies latencies = new RequestLatencies(2);
    latencies.completed(0, 9_000_000);
    assertThat(latencies.summary()).isEmpty();

    for (int worker = 0; worker < 2; worker++) {
      latencies.setTimed(true);
      latencies.completed(worker, 1_000_000);
      latencies.setTimed(false);
      latencies.completed(worker, 9_000_000);
    }

    assertThat(latencies.summary().orElseThrow())
        .returns(2L, Durations::count)
        .returns(1.0, Durations::maxMs);
  }
}
