package dev.tricolor.cli.internal.sharing;

import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.sharing.Sharing;
import dev.tricolor.stress.internal.sharing.SharingResult;
import dev.tricolor.support.internal.text.Sizes;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor sharing}. */
@Command(
    name = "sharing",
    description = "Count the cache-line invalidations that a barrier causes on simulated cores.")
public final class SharingCommand implements Callable<Integer> {
  @Mixin CollectorOptions collector = new CollectorOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Simulated cores, up to 512 (default: 8).")
  int threads = 8;

  @Option(
      names = "--spacing",
      paramLabel = "SIZE",
      description = "The size of each core's object, from 128 to 64k (default: 512).")
  String spacing = "512";

  @Override
  public Integer call() {
    Sharing sharing =
        new Sharing(
            threads,
            Sizes.parse(spacing)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "--spacing takes a size such as 512 or 32k, not '" + spacing + "'")));
    Outputs.refuseClashes(collector.barrierOptions().given().stream(), json.file().stream());
    Setup setup = collector.choice().forRig(sharing.defaults());
    SharingResult result = sharing.count(setup);
    json.emit(result, () -> SharingText.of(setup.title(), result));
    return 0;
  }
}
