package dev.tricolor.workload.internal.dump;

import dev.tricolor.config.Setting;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Synthetic requests against the object graph of an HPROF heap dump. */
public final class DumpWorkload extends BuiltInWorkload {
  private static final Setting<Integer> TURNOVER =
      Setting.integer(
          "turnover",
          1,
          1_000_000,
          "what an iteration allocates, in multiples of the graph's size");
  private static final Setting<Long> REQUEST_BYTES =
      Setting.bytes("request-bytes", 256, 1 << 20, "what one request allocates");

  private record Plan(InputFile file, int turnover, long requestBytes) {}

  /** Whether a file that starts with these bytes is a dump, or what is left of one. */
  public static boolean recognises(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith(DumpIndex.MAGIC) || DumpIndex.MAGIC.startsWith(text);
  }

  public DumpWorkload(InputFile file) {
    super(
        file.name(),
        "Walks, rewires and allocates against the graph of a heap dump",
        parameters ->
            new Plan(file, parameters.get(TURNOVER, 5), parameters.get(REQUEST_BYTES, 4096L)),
        Run::new);
  }

  /** Loads a dump once. Every iteration serves the same requests, shared out among the threads. */
  private record Run(Plan plan, LoadedDump dump) implements Program {
    Run(Plan plan, Stage stage, Mutator main) {
      this(plan, LoadedDump.load(plan.file, stage.heap(), main));
      // The graph was long-lived in the dumped process, so its tenuring is not ours to time.
      main.collect(Collect.FULL);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long total = plan.turnover * dump.graph().nominalBytes();
      long bytes = Math.min(total, plan.requestBytes);
      long requests = total / bytes;
      long sum =
          stage.inParallel(
              main,
              (mutator, worker) -> {
                Server server = new Server(mutator, dump, stage.seed());
                long hashes = 0;
                for (long request = worker.index();
                    request < requests;
                    request += stage.threads()) {
                  worker.beginRequest();
                  hashes += server.serve(request, bytes);
                  worker.endRequest();
                }
                return hashes;
              });
      return Long.toUnsignedString(sum, 16);
    }

    @Override
    public boolean counts(Type type) {
      return dump.counts(type);
    }

    @Override
    public Optional<Input> input() {
      return Optional.of(dump);
    }
  }
}
