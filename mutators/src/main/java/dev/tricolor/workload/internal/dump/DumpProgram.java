package dev.tricolor.workload.internal.dump;

import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.data.InputFile;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads a dump once. Every iteration serves the same requests, shared out among the threads. */
final class DumpProgram implements Program {
  private final InputFile file;
  private final int turnover;
  private final int requestBytes;
  private @Nullable LoadedDump loaded;

  DumpProgram(InputFile file, int turnover, int requestBytes) {
    this.file = file;
    this.turnover = turnover;
    this.requestBytes = requestBytes;
  }

  @Override
  public void setUp(Stage stage, Mutator main) {
    loaded = LoadedDump.load(file, stage.heap(), main);
    // The graph was long-lived in the dumped process, so its tenuring is not ours to time.
    main.collect(Collect.FULL);
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    LoadedDump dump = loaded();
    long total = turnover * dump.graph().nominalBytes();
    long bytes = Math.min(total, requestBytes);
    long requests = total / bytes;
    long sum =
        stage.inParallel(
            main,
            (mutator, worker) -> {
              Server server = new Server(mutator, dump, stage.seed());
              long hashes = 0;
              for (long request = worker.index(); request < requests; request += stage.threads()) {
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
    return loaded().counts(type);
  }

  @Override
  public Optional<Input> input() {
    return Optional.ofNullable(loaded);
  }

  private LoadedDump loaded() {
    return Objects.requireNonNull(loaded, "setUp comes first");
  }
}
