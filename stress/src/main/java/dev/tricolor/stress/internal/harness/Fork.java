package dev.tricolor.stress.internal.harness;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.race.RaceKind;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.agrona.IoUtil;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** Runs a job in a JVM of its own, in a temporary directory, so that a crash harms nothing. */
record Fork(List<Path> classPath) {
  private static final String OUTPUT = "output";
  private static final String CRASH = "crash";

  /** The JVM is killed if it has not ended by {@code killMillis} on the wall clock. */
  StressResult.Test run(RaceKind race, Job job, long killMillis) {
    try {
      Path folder = Files.createTempDirectory("tricolor-stress");
      Thread cleaner = new Thread(() -> IoUtil.delete(folder.toFile(), true));
      Runtime.getRuntime().addShutdownHook(cleaner);
      try {
        return runIn(folder, race, job, killMillis);
      } finally {
        IoUtil.delete(folder.toFile(), true);
        Runtime.getRuntime().removeShutdownHook(cleaner);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "cannot run a JVM in the temporary directory "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + e,
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return StressResult.Test.without(race, Status.UNFINISHED, "interrupted");
    }
  }

  private StressResult.Test runIn(Path folder, RaceKind race, Job job, long killMillis)
      throws IOException, InterruptedException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(Files.newOutputStream(folder.resolve(ForkMain.JOB)))) {
      out.writeObject(job);
    }
    Process process =
        new ProcessBuilder(command())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(OUTPUT).toFile())
            .start();
    boolean ended;
    try {
      ended = process.waitFor(killMillis - System.currentTimeMillis(), TimeUnit.MILLISECONDS);
    } finally {
      process.destroyForcibly().waitFor();
    }
    if (Files.exists(folder.resolve(CRASH))) {
      return StressResult.Test.without(
          race,
          Status.FAULT,
          "the JVM crashed, most likely on a wild access; --set verify=on says where");
    } else if (!ended) {
      return StressResult.Test.without(
          race,
          Status.UNFINISHED,
          "no result in time: a barrier or the collector hangs, or the machine is too busy");
    } else if (process.exitValue() != 0 || !Files.exists(folder.resolve(ForkMain.RESULT))) {
      return StressResult.Test.without(
          race,
          Status.UNFINISHED,
          "the JVM ended with status "
              + process.exitValue()
              + ": "
              + opening(folder.resolve(OUTPUT)));
    }
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(folder.resolve(ForkMain.RESULT))))) {
      return Grading.grade(race, new TestResult(in));
    }
  }

  private List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
        "-Xmx256m",
        "-XX:+UseSerialGC",
        "-XX:-RestrictContended",
        "-XX:-UsePerfData",
        "-XX:-OmitStackTraceInFastThrow",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:ErrorFile=" + CRASH,
        "-cp",
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
        ForkMain.class.getName());
  }

  private static String opening(Path output) throws IOException {
    try (InputStream in = Files.newInputStream(output)) {
      return new String(in.readNBytes(400), StandardCharsets.UTF_8).strip().replaceAll("\\s+", " ");
    }
  }
}
