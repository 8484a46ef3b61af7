package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Rounds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * Runs rounds under jcstress's generated runner, in this JVM. It takes the place of jcstress's
 * launcher, which probes the JVM for seconds and cannot be held to a deadline.
 */
final class Sampler {
  private Sampler() {}

  /** Samples until {@code endMillis} on the wall clock. */
  static TestResult sample(Rounds rounds, long endMillis)
      throws IOException, ReflectiveOperationException {
    Round.use(rounds);
    // The first run builds the heap, so that this does not delay the end of the second.
    TestResult first = run(0);
    if (first.status() != org.openjdk.jcstress.infra.Status.NORMAL) {
      return first;
    }
    TestResult result = run(endMillis);
    result.addState(first.getCounter());
    return result;
  }

  private static TestResult run(long endMillis) throws IOException, ReflectiveOperationException {
    String runner = TestList.getInfo(Round.class.getName()).generatedRunner();
    return Class.forName(runner)
        .asSubclass(Runner.class)
        .getConstructor(ForkedTestConfig.class)
        .newInstance(config(runner, endMillis))
        .run();
  }

  /** In the form in which jcstress's launcher sends it. */
  @SuppressWarnings("EnumOrdinal") // That form has the ordinal.
  private static ForkedTestConfig config(String runner, long endMillis) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(SpinLoopStyle.THREAD_SPIN_WAIT.ordinal());
    out.writeInt((int) Math.max(1, endMillis - System.currentTimeMillis()));
    out.writeInt(1); // iterations
    out.writeUTF(runner);
    out.writeInt(64); // megabytes of states
    out.writeInt(1); // samples in a stride
    out.writeInt(1); // strides in an epoch
    out.writeBoolean(false); // affinity
    return new ForkedTestConfig(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }
}
