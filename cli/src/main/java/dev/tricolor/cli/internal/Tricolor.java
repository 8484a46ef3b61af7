package dev.tricolor.cli.internal;

import dev.tricolor.cli.internal.check.CheckCommand;
import dev.tricolor.cli.internal.cost.CostCommand;
import dev.tricolor.cli.internal.experiment.ExperimentCommand;
import dev.tricolor.cli.internal.failure.ExitGuard;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.failure.PluginWatch;
import dev.tricolor.cli.internal.guest.Relaunch;
import dev.tricolor.cli.internal.list.ListCommand;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.PluginOptions;
import dev.tricolor.cli.internal.report.ReportCommand;
import dev.tricolor.cli.internal.run.JavaCommand;
import dev.tricolor.cli.internal.run.RunCommand;
import dev.tricolor.cli.internal.sharing.FalseSharingCommand;
import dev.tricolor.cli.internal.sharing.SharingCommand;
import dev.tricolor.cli.internal.soak.SoakCommand;
import dev.tricolor.cli.internal.stress.StressCommand;
import dev.tricolor.guest.internal.launch.HostJvm;
import dev.tricolor.stress.internal.explorer.search.SearchCompilation;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code tricolor} command. A subcommand returns its exit status, or throws. */
@Command(
    name = "tricolor",
    description = "A laboratory for concurrent garbage collectors.",
    usageHelpWidth = Tricolor.WIDTH,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, nothing wrong found",
      "1:a collector or barrier fault was found",
      "2:bad usage or bad input",
      "3:the managed heap was exhausted"
    },
    subcommands = {
      RunCommand.class,
      JavaCommand.class,
      CheckCommand.class,
      StressCommand.class,
      SoakCommand.class,
      SharingCommand.class,
      CostCommand.class,
      FalseSharingCommand.class,
      ReportCommand.class,
      ExperimentCommand.class,
      ListCommand.class,
    })
public final class Tricolor {
  static final int WIDTH = 100;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Explain the command.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print the version.")
  boolean version;

  private Tricolor() {}

  public static void main(String[] args) {
    if (Relaunch.isNeeded(args)) {
      System.exit(Relaunch.run(Tricolor.class, args));
    } else if (HostJvm.hasFlags()) {
      new Thread(HostJvm::direct, "tricolor directives")
          .start(); // It is slow, and needed only later.
    }
    PrintWriter err = writer(FileDescriptor.err);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> Failure.uncaught(thread, thrown, err));
    if (args.length > 0 && args[0].equals("check") && !List.of(args).contains("--conformance")) {
      SearchCompilation.takeOverJvm();
    }
    PluginWatch.startOnThisThread(err);
    // A failed run may leave threads behind, and they must not keep the process alive.
    System.exit(ExitGuard.around(() -> execute(args, writer(FileDescriptor.out), err), err));
  }

  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = commandLine().setOut(out).setErr(err);
    CommandSpec command = line.getCommandSpec();
    PrintStream standardOutput = System.out;
    try {
      if (args.length == 0) {
        line.usage(err);
        return Failure.BAD_INPUT;
      }
      ParseResult parsed = line.parseArgs(args);
      command =
          parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1).getCommandSpec();
      if (mixin(command, JsonOption.class).map(JsonOption::takesStandardOutput).orElse(false)) {
        System.setOut(System.err); // What a plug-in prints must not spoil the JSON.
      }
      return new CommandLine.RunLast().execute(parsed);
    } catch (Throwable thrown) {
      Failure failure = explain(thrown, command);
      out.flush();
      err.println("tricolor: " + failure.message());
      return failure.status();
    } finally {
      System.setOut(standardOutput);
      out.flush();
      err.flush();
    }
  }

  private static CommandLine commandLine() {
    CommandLine line =
        new CommandLine(new Tricolor())
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(WIDTH)
            .setUsageHelpLongOptionsMaxWidth(30);
    String version = Tricolor.class.getPackage().getImplementationVersion();
    line.getCommandSpec()
        .version("tricolor " + Objects.requireNonNullElse(version, "(not packaged)"));
    CommandLine run = Objects.requireNonNull(line.getSubcommands().get("run"));
    PluginOptions plugins = mixin(run.getCommandSpec(), PluginOptions.class).orElseThrow();
    run.getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_FOOTER, unused -> "\n" + ListCommand.text(plugins));
    return line;
  }

  private static Failure explain(Throwable thrown, CommandSpec command) {
    if (thrown instanceof ParameterException usage) {
      return Failure.ofUsage(usage);
    }
    Throwable cause =
        thrown instanceof ExecutionException
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    Optional<Plugins> loaded = mixin(command, PluginOptions.class).flatMap(PluginOptions::loaded);
    return Failure.of(cause, loaded.orElseGet(() -> new Plugins(List.of())));
  }

  /** The command's mixin of this type, however deeply it is nested. */
  private static <T> Optional<T> mixin(CommandSpec command, Class<T> type) {
    return type.isInstance(command.userObject())
        ? Optional.of(type.cast(command.userObject()))
        : command.mixins().values().stream()
            .flatMap(each -> mixin(each, type).stream())
            .findFirst();
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
