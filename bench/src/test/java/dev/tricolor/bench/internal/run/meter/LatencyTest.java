package dev.tricolor.bench.internal.run.meter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import org.junit.jupiter.api.Test;

class LatencyTest {
  private static final long MS = 1_000_000;

  private static final class FakeClock implements ArrivalSchedule.Waiter {
    long now = -7 * MS;

    @Override
    public long now() {
      return now;
    }

    @Override
    public void spin() {
      now += MS / 10;
    }

    @Override
    public void sleep(long nanos) {
      now += nanos;
    }
  }

  private final FakeClock clock = new FakeClock();

  @Test
  void aPercentileIsTheNearestRankOrAtMostOnePercentMore() {
    LatencyCurve odd = new LatencyCurve();
    LatencyCurve all = new LatencyCurve();
    for (int ms = 1; ms <= 20_000; ms++) {
      (ms % 2 == 1 ? odd : all).record(ms * MS);
    }
    all.add(odd);
    for (double percentile : LatencyCurve.PERCENTILES) {
      double exact = (double) Math.round(200 * percentile);
      assertThat(all.percentileMs(percentile)).isBetween(exact, Math.min(20_000, exact * 1.01));
    }
    assertThat(all.count()).isEqualTo(20_000);
    assertThat(all.totalMs()).isEqualTo(200_010_000);
  }

  @Test
  void aPercentileNeedsATimeBeyondIt() {
    assertThat(LatencyCurve.supports(10_000, 99.99)).isTrue();
    assertThat(LatencyCurve.supports(9_999, 99.99)).isFalse();
  }

  @Test
  void aStallHidesInTheClosedLoop() {
    LatencyCurve curve = serveWithOneStall(new ArrivalSchedule(ArrivalSchedule.CLOSED_LOOP, 1));
    assertThat(curve.percentileMs(99.99)).isBetween(0.5, 0.505);
    assertThat(curve.maxMs()).isEqualTo(500.5);
  }

  /** The backlog drains by 0.5 ms a request: 1,000 are late, by 500, 499.5 and so on to 0.5 ms. */
  @Test
  void theSameStallShowsInEveryRequestThatQueuesAtAFixedRate() {
    LatencyCurve curve = serveWithOneStall(new ArrivalSchedule(2000, 2));
    assertThat(curve.percentileMs(90)).isBetween(0.5, 0.505);
    assertThat(curve.percentileMs(95)).isBetween(250.5, 253.0);
    assertThat(curve.percentileMs(99)).isBetween(450.5, 455.0);
    assertThat(curve.maxMs()).isEqualTo(500.5);
    assertThat(curve.totalMs()).isEqualTo(10_000 * 0.5 + 1000 * (500 + 0.5) / 2);
  }

  @Test
  void aNewIterationOwesNothingForTheTimeBeforeIt() {
    ArrivalSchedule schedule = new ArrivalSchedule(1000, 1);
    schedule.awaitNext(clock);
    clock.now = 900 * MS;
    schedule.restart();
    assertThat(schedule.awaitNext(clock)).isEqualTo(900 * MS);
    assertThat(schedule.awaitNext(clock)).isEqualTo(901 * MS).isEqualTo(clock.now);
  }

  /** 10,000 requests of 0.5 ms, one of which also meets a stall of 500 ms. */
  private LatencyCurve serveWithOneStall(ArrivalSchedule schedule) {
    LatencyCurve curve = new LatencyCurve();
    for (int request = 0; request < 10_000; request++) {
      long due = schedule.awaitNext(clock);
      clock.now += MS / 2 + (request == 3000 ? 500 * MS : 0);
      curve.record(clock.now - due);
    }
    return curve;
  }
}
