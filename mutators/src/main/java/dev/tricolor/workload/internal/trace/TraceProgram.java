package dev.tricolor.workload.internal.trace;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.data.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Checks a trace once, then streams it from its file again in every iteration. */
final class TraceProgram implements Program {
  private record Version(long size, FileTime modified) {}

  private record Checked(Version version, long objects, TraceObjects layout, TraceReplay replay)
      implements Input {
    @Override
    public OptionalLong declaredBytes(Mutator mutator, long object) {
      return OptionalLong.of(
          object == 0 ? 0 : TraceObjects.declaredBytes(layout.stamp(mutator, object)));
    }
  }

  private final InputFile file;
  private final TraceNames names = new TraceNames();
  private @Nullable Checked checked;

  TraceProgram(InputFile file) {
    this.file = file;
  }

  @Override
  public void setUp(Stage stage, Mutator main) {
    Version version = version();
    long heapBytes = stage.heap().description().heapBytes();
    TraceCheck.Findings found;
    main.enterSafeRegion();
    try {
      found = TraceCheck.run(file, names, heapBytes);
    } finally {
      main.leaveSafeRegion();
    }
    TraceObjects layout = new TraceObjects(stage.heap());
    LongConsumer recheck =
        line -> {
          if (found.undecidedUses() > 0) {
            TraceCheck.settle(file, heapBytes, line);
          }
        };
    TraceReplay replay = new TraceReplay(main, names, layout, found.handovers(), recheck);
    checked = new Checked(version, found.allocations(), layout, replay);
  }

  @Override
  public void prepare(Stage stage, Mutator main) {
    checked().replay.reset(main);
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    TraceReplay replay = checked().replay;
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
    return checked().layout.counts(type);
  }

  @Override
  public Optional<Input> input() {
    return Optional.ofNullable(checked);
  }

  private Checked checked() {
    return Objects.requireNonNull(checked, "setUp comes first");
  }

  private void refuseIfChanged() {
    if (!version().equals(checked().version)) {
      throw file.refuse("changed during the run");
    }
  }

  private Version version() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file.path(), BasicFileAttributes.class);
      return new Version(attributes.size(), attributes.lastModifiedTime());
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
