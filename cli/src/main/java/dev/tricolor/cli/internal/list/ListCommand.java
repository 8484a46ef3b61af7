package dev.tricolor.cli.internal.list;

import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.PluginOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor list}. */
@Command(
    name = "list",
    description = "Explain every collector, barrier, workload, setting and flag.")
public final class ListCommand implements Callable<Integer> {
  @Mixin PluginOptions plugins = new PluginOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(names = "--barrier", paramLabel = "FILE.java", description = "List this barrier too.")
  List<Path> barrierFiles = new ArrayList<>();

  /** What the command prints, which is also the end of {@code run --help}. */
  public static String text(PluginOptions plugins) {
    return ListingText.of(Listing.of(plugins, List.of()));
  }

  @Override
  public Integer call() {
    Listing listing = Listing.of(plugins, barrierFiles);
    json.emit(listing, () -> ListingText.of(listing));
    return 0;
  }
}
