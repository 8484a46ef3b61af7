package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.support.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;

/** Where a Tricolor collector and HotSpot's of the same name did not run on equal terms. */
record PeerDifferences(ReportedSetup subject, ReportedSetup baseline) {
  /** HotSpot rounds a generation down to a multiple of this, or of something smaller. */
  private static final long GENERATION_STEP = 512 << 10;

  /** Such as "young 8m against 21m", with the subject's first. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    if (subject.setup().hotspot() == baseline.setup().hotspot()
        || !subject.setup().collector().equals(baseline.setup().collector())) {
      return words;
    }
    if (differ(subject.usableBytes(), baseline.usableBytes())) {
      words.add(against("heap", size(subject.usableBytes()), size(baseline.usableBytes())));
    }
    if (youngDiffers()) {
      words.add(against("young", young(subject), young(baseline)));
    }
    if (differ(subject.workers(), baseline.workers())) {
      words.add(against("workers", subject.workers(), baseline.workers()));
    }
    if (differ(subject.concurrentWorkers(), baseline.concurrentWorkers())) {
      words.add(
          against("concurrent workers", subject.concurrentWorkers(), baseline.concurrentWorkers()));
    }
    return words;
  }

  private boolean youngDiffers() {
    long one = subject.youngBytes();
    long other = baseline.youngBytes();
    if (one > 0 && other > 0) {
      return Math.abs(one - other) >= GENERATION_STEP;
    }
    boolean bothReported = subject.heapBytes() > 0 && baseline.heapBytes() > 0;
    return bothReported && subject.hasFixedYoung() != baseline.hasFixedYoung();
  }

  private static String young(ReportedSetup side) {
    return side.youngBytes() == 0
        ? "adaptive"
        : (side.hasFixedYoung() ? "" : "up to ") + size(side.youngBytes());
  }

  private static boolean differ(long one, long other) {
    return one > 0 && other > 0 && one != other;
  }

  private static String size(long bytes) {
    return Sizes.format(bytes < 1024 ? bytes : bytes & -1024);
  }

  private static String against(String what, Object subject, Object baseline) {
    return what + " " + subject + " against " + baseline;
  }
}
