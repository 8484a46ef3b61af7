package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.RunPlan;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.Runner;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.flags.HotSpotFlags;
import dev.tricolor.cli.internal.flags.JvmOptions;
import dev.tricolor.cli.internal.flags.Remark;
import dev.tricolor.cli.internal.guest.GuestFlags;
import dev.tricolor.cli.internal.guest.Launch;
import dev.tricolor.cli.internal.guest.ProgramWords;
import dev.tricolor.cli.internal.options.Choice;
import dev.tricolor.guest.internal.launch.Guest;
import dev.tricolor.guest.internal.launch.MainProgram;
import dev.tricolor.guest.internal.workload.WholeProgram;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.internal.stage.ArrivalSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code tricolor java}. */
@Command(
    name = "java",
    description = "Run a Java program with all its objects on a Tricolor heap.",
    customSynopsis = {
      "tricolor java [OPTION]... [JAVA OPTION]... [-cp PATH] CLASS [ARGUMENT]...",
      "   or: tricolor java [OPTION]... [JAVA OPTION]... -jar FILE [ARGUMENT]...",
      "   or: tricolor java [OPTION]... [JAVA OPTION]... FILE.java [ARGUMENT]..."
    },
    footer =
        "%nJava options are those of java, such as -Xmx256m, -Dkey=value, -ea and --add-opens. The"
            + " standard streams and the exit status are the program's own. Tricolor exits with 2 for"
            + " bad usage or what it does not support, and with 70 for a collector or barrier fault.",
    preprocessor = ProgramWords.class,
    sortOptions = false)
public final class JavaCommand implements Callable<Integer>, ProgramWords.Receiver {
  private static final int FAULT = 70;

  @Mixin HeapArguments heap = new HeapArguments();
  @Mixin RunOutputs outputs = new RunOutputs();
  @Spec @Nullable CommandSpec command;

  private List<String> jvmOptions = List.of();
  private List<String> program = List.of();

  @Override
  public void receive(List<String> jvmOptions, List<String> program) {
    this.jvmOptions = jvmOptions;
    this.program = program;
  }

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(command).commandLine();
    GuestFlags guest = new GuestFlags(jvmOptions);
    List<String> strays = JvmOptions.strays(guest.others());
    if (!strays.isEmpty()) {
      throw new UnmatchedArgumentException(line, strays);
    }
    try (Launch launch = new Launch(guest, program)) {
      return run(line, guest, launch);
    } catch (RuntimeException | Error thrown) {
      Failure failure = Failure.of(thrown, heap.collector.plugins());
      if (failure.status() != Failure.FAULT) {
        throw thrown;
      }
      line.getErr().println("tricolor: " + failure.message());
      return FAULT;
    }
  }

  private int run(CommandLine line, GuestFlags guest, Launch launch) {
    HotSpotFlags flags = new HotSpotFlags(guest.others());
    // The streams are the program's, so only the result tells of flags that are ignored.
    List<Remark> remarks = new ArrayList<>();
    Stream<String> inputs =
        Stream.concat(launch.inputs(), heap.collector.barrierOptions().given().stream());
    try (RunLogs logs = outputs.open(line, flags, inputs, remarks::add)) {
      List<Choice> own =
          guest.stackSize().map(size -> new Choice("stack-size", size, "-Xss" + size)).stream()
              .toList();
      HeapBuilder builder =
          heap.choice(flags, HeapArguments.PROGRAMS_THREADS, own, remarks::add).builder();
      MainProgram main = launch.program(outputs.json.takesStandardOutput());
      if (!outputs.wantsResult() && logs.observers().isEmpty()) {
        try (Heap opened = builder.open();
            Mutator owner = opened.attach()) {
          return Guest.run(opened, owner, main);
        }
      }
      Runner runner =
          new Runner(
              builder,
              new RunPlan(
                  new WholeProgram(main), Map.of(), 1, 0, 1, 1, ArrivalSchedule.CLOSED_LOOP));
      RunResult result =
          outputs.measure(runner, heap.collector.plugins(), () -> runner.run(logs.observers()));
      logs.closeStreams();
      outputs.write(result, remarks, () -> "");
      return Integer.parseInt(result.checksum());
    }
  }
}
