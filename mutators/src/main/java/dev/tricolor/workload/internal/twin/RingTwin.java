package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.synthetic.Expect;
import dev.tricolor.workload.internal.synthetic.Ring;
import java.util.Arrays;

final class RingTwin implements Twin {
  private final Ring.Plan plan;
  private byte[][] ring = {};

  RingTwin(Settings parameters) {
    plan = Ring.Plan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    ring = new byte[0][];
  }

  @Override
  public String iterate(TwinStage stage) {
    ring = new byte[plan.window()][];
    stage.inParallel(member -> pushAll(member, stage.threads()));
    long sum = 0;
    for (int slot = 0; slot < plan.slotsFrom(0); slot++) {
      byte last = ring[slot][plan.size() - 1];
      Expect.equal(last, plan.lastFill(slot), "a message's last byte");
      sum += Byte.toUnsignedInt(last);
    }
    return Long.toString(sum);
  }

  private long pushAll(TwinStage.Member member, int threads) {
    for (long first = 0; first < plan.messages(); first += plan.window()) {
      int slots = plan.slotsFrom(first);
      for (int slot = member.index(); slot < slots; slot += threads) {
        member.beginRequest();
        byte[] message = new byte[plan.size()];
        Arrays.fill(message, (byte) (first + slot));
        ring[slot] = message;
        member.endRequest();
      }
    }
    return 0;
  }
}
