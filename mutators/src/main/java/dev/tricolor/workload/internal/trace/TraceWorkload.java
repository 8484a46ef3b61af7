package dev.tricolor.workload.internal.trace;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/** The replay of a GarCoSim trace. */
public final class TraceWorkload extends BuiltInWorkload {
  /**
   * Whether the file is text.
   *
   * @throws BadInputException if it is, but does not start as a trace does
   */
  public static boolean recognises(InputFile file) {
    try (TextLines lines = new TextLines(file)) {
      if (lines.looksBinary()) {
        return false;
      }
      if (!new TraceReader(lines).next()) {
        throw file.refuse("holds no operations, only comments and blank lines");
      }
      return true;
    }
  }

  public TraceWorkload(InputFile file) {
    super(file.name(), "Replays a GarCoSim trace", parameters -> file, Run::new);
  }

  /** Checks a trace once, then streams it from its file again in every iteration. */
  private static final class Run implements Program, Program.Input {
    private record Version(long size, FileTime modified) {}

    private final InputFile file;
    private final TraceNames names = new TraceNames();
    private final Version checked;
    private final long allocations;
    private final TraceObjects layout;
    private final TraceReplay replay;

    Run(InputFile file, Stage stage, Mutator main) {
      this.file = file;
      checked = version();
      long heapBytes = stage.heap().description().heapBytes();
      TraceCheck.Findings found;
      main.enterSafeRegion();
      try {
        found = TraceCheck.run(file, names, heapBytes);
      } finally {
        main.leaveSafeRegion();
      }
      allocations = found.allocations();
      layout = new TraceObjects(stage.heap());
      LongConsumer recheck =
          line -> {
            if (found.undecidedUses() > 0) {
              TraceCheck.settle(file, heapBytes, line);
            }
          };
      replay = new TraceReplay(main, names, layout, found.handovers(), recheck);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      replay.reset(main);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      refuseIfChanged();
      try (TextLines lines = new TextLines(file)) {
        stage.inParallel(main, new Relay(new TraceReader(lines), names, replay, stage.threads()));
      } finally {
        // Lines that were never checked can fail in any way, and the collector is not to blame.
        refuseIfChanged();
      }
      return Long.toUnsignedString(replay.finish(main), 16);
    }

    @Override
    public boolean counts(Type type) {
      return layout.counts(type);
    }

    @Override
    public Optional<Input> input() {
      return Optional.of(this);
    }

    @Override
    public long objects() {
      return allocations;
    }

    @Override
    public OptionalLong declaredBytes(Mutator mutator, long object) {
      return OptionalLong.of(
          object == 0 ? 0 : TraceObjects.declaredBytes(layout.stamp(mutator, object)));
    }

    private void refuseIfChanged() {
      if (!version().equals(checked)) {
        throw file.refuse("changed during the run");
      }
    }

    private Version version() {
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(file.path(), BasicFileAttributes.class);
        return new Version(attributes.size(), attributes.lastModifiedTime());
      } catch (IOException e) {
        throw file.unreadable(e);
      }
    }
  }
}
