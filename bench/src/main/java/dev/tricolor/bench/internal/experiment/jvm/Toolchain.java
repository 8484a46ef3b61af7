package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.bench.internal.twin.TwinMain;
import dev.tricolor.guest.internal.launch.HostJvm;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ChildJvm;
import dev.tricolor.support.internal.process.Tether;
import dev.tricolor.support.internal.text.Sizes;
import dev.tricolor.workload.internal.suite.Suite;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The code that an experiment measures, and the command lines that start it.
 *
 * @param mainClass that of the {@code tricolor} command
 * @param hostOptions for the JVM under a Tricolor heap
 * @param archiveOptions for that JVM too, if it is of {@code ownJdk}: they only speed up its start
 * @param workDirectory for crash logs, and for the twins as JDK 11 needs them
 */
public record Toolchain(
    List<String> classPath,
    String mainClass,
    List<String> hostOptions,
    List<String> archiveOptions,
    Jdk ownJdk,
    Map<Integer, Jdk> jdks,
    String workDirectory) {

  /** The oldest JDK that runs Tricolor's own class files. */
  public static final int FLOOR = 17;

  private static final Pattern ARCHIVE_OPTION =
      Pattern.compile("^-X(X:SharedArchiveFile=|log:cds)");

  /** Hands this JVM's -X options on, as a run from the same command line would have them. */
  public static Toolchain ofThisJvm(
      List<Path> classPath, String mainClass, Map<Integer, Jdk> jdks, Path workDirectory) {
    Map<Boolean, List<String>> options =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> option.startsWith("-X"))
            .collect(Collectors.partitioningBy(ARCHIVE_OPTION.asPredicate()));
    return new Toolchain(
        classPath.stream().map(Path::toString).toList(),
        mainClass,
        options.getOrDefault(false, List.of()),
        options.getOrDefault(true, List.of()),
        Jdk.current(),
        jdks,
        workDirectory.toAbsolutePath().toString());
  }

  /** Writes what the older JDKs need. */
  public void prepare() {
    if (jdks.keySet().stream().anyMatch(feature -> feature < FLOOR)) {
      OutputFile.whole(oldTwins()).write(Java11.jar(Tether.class, TwinMain.class));
    }
  }

  public Jdk jdk(Cell cell) {
    return Objects.requireNonNull(jdks.get(cell.setup().jdk()));
  }

  /** The arguments of {@code tricolor run}. */
  public static List<String> runArguments(Cell cell, long heapBytes, Sources sources) {
    String workload = cell.work().workload();
    CellSetup setup = cell.setup();
    List<String> words = new ArrayList<>();
    words.add(Sources.isWorkloadFile(workload) ? sources.resolve(workload).toString() : workload);
    sources
        .parametersOf(cell.work())
        .forEach((name, value) -> words.add("--param=" + name + "=" + value));
    words.add("--collector=" + setup.collector());
    for (String each : setup.barriers()) {
      words.add("--barrier=" + (Plugins.isSource(each) ? sources.resolve(each) : each));
    }
    setup.settings().forEach((name, value) -> words.add("--set=" + name + "=" + value));
    sources.pluginPath().forEach(entry -> words.add("--plugins=" + entry));
    words.addAll(setup.flags());
    Optional.ofNullable(setup.gcThreads()).ifPresent(count -> words.add("--gc-threads=" + count));
    Optional.ofNullable(cell.rate()).ifPresent(rate -> words.add("--rate=" + rate));
    words.addAll(
        List.of(
            "--heap=" + Sizes.format(heapBytes),
            "--threads=" + cell.threads(),
            "--warmup=" + cell.warmup(),
            "--iterations=" + cell.iterations(),
            "--seed=" + cell.seed()));
    return words;
  }

  ChildJvm jvm(Cell cell, long heapBytes, Sources sources) {
    return cell.setup().hotspot() ? twin(cell, heapBytes, sources) : ours(cell, heapBytes, sources);
  }

  private ChildJvm ours(Cell cell, long heapBytes, Sources sources) {
    boolean isGuest = Suite.names().contains(cell.work().workload());
    List<String> options = new ArrayList<>(isGuest ? HostJvm.flags() : List.of());
    options.addAll(hostOptions);
    if (jdk(cell).equals(ownJdk)) {
      options.addAll(archiveOptions);
    }
    options.addAll(ChildJvm.HEAP_HOST);
    List<String> words = new ArrayList<>(List.of("run"));
    words.addAll(runArguments(cell, heapBytes, sources));
    words.add("--json=-");
    if (Reading.pauseGoal(cell.setup()).isPresent()) {
      words.add("--log=/dev/stderr");
    }
    return new ChildJvm(
        jdk(cell).launcher(), options, classPath, mainClass, words, Path.of(workDirectory));
  }

  private ChildJvm twin(Cell cell, long heapBytes, Sources sources) {
    List<String> options =
        new ArrayList<>(
            List.of("-Xms" + heapBytes, "-Xmx" + heapBytes, "-XX:+ExitOnOutOfMemoryError"));
    options.addAll(HotSpot.flags(cell.setup()));
    // Last, since a later -Xlog could switch this log off or take the times from its lines.
    options.add(SafepointLog.flag(cell.setup().jdk()));
    List<String> words = new ArrayList<>(List.of(cell.work().workload()));
    long rate = Objects.requireNonNullElse(cell.rate(), 0L);
    LongStream.of(cell.threads(), cell.warmup(), cell.iterations(), cell.seed(), rate)
        .forEach(number -> words.add(Long.toString(number)));
    sources.parametersOf(cell.work()).forEach((name, value) -> words.add(name + "=" + value));
    List<String> path = new ArrayList<>(classPath);
    if (cell.setup().jdk() < FLOOR) {
      path.add(0, oldTwins().toString());
    }

    String main = TwinMain.class.getName();
    return new ChildJvm(jdk(cell).launcher(), options, path, main, words, Path.of(workDirectory));
  }

  private Path oldTwins() {
    return Path.of(workDirectory, "twins-for-11.jar");
  }
}
