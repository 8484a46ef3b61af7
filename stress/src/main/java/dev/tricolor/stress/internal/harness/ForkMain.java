package dev.tricolor.stress.internal.harness;

import dev.tricolor.stress.internal.race.Races;
import dev.tricolor.stress.internal.race.Rounds;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * A JVM that runs one {@link Job} under jcstress's generated runner. It takes the place of
 * jcstress's launcher, which probes the JVM for seconds and cannot be held to a deadline.
 */
final class ForkMain {
  static final String JOB = "job";
  static final String RESULT = "result";

  private ForkMain() {}

  /** The job and the result are files in the working directory. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    haltWhenOrphaned();
    Job job;
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(JOB)))) {
      job = (Job) in.readObject();
    }
    Rounds rounds =
        new Rounds(Races.named(job.race()), job.subject(ForkMain.class.getClassLoader()));
    Round.use(rounds);
    // The first run builds the heap, so that this does not delay the end of the second.
    TestResult result = sample(0);
    if (result.status() == org.openjdk.jcstress.infra.Status.NORMAL) {
      TestResult first = result;
      result = sample(job.endMillis());
      result.addState(first.getCounter());
    }
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(RESULT))))) {
      result.write(out);
    }
    Runtime.getRuntime().halt(0);
  }

  private static TestResult sample(long endMillis)
      throws IOException, ReflectiveOperationException {
    String runner = TestList.getInfo(Round.class.getName()).generatedRunner();
    return Class.forName(runner)
        .asSubclass(Runner.class)
        .getConstructor(ForkedTestConfig.class)
        .newInstance(config(runner, endMillis))
        .run();
  }

  /** Standard input ends when the parent does, however that happens. */
  private static void haltWhenOrphaned() {
    Thread watch =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException broken) {
                // That is an end too.
              }
              Runtime.getRuntime().halt(1);
            });
    watch.setDaemon(true);
    watch.start();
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
