package dev.tricolor.bench.internal.run.log;

import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.bench.internal.run.output.Ticker;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.runtime.internal.world.PauseWatcher;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's events in HotSpot's unified format. A pause only queues its events; another thread
 * words and writes them.
 */
public final class GcLog implements RunObserver, PauseWatcher, AutoCloseable {
  private record TimedPause(GcEvent.Pause pause, CpuClock.Times cpu) implements GcEvent {}

  private interface Destination {
    Writer open() throws IOException;
  }

  private final OutputFile file;
  private final Destination destination;
  private final Queue<GcEvent> pending = new ConcurrentLinkedQueue<>();
  private @Nullable Ticker ticker;
  private @Nullable Transcript transcript;
  private @Nullable Writer out;
  private @Nullable IOException failure;

  /** As the latest pause began. Pauses follow one another, so one thread at a time uses it. */
  private CpuClock.Times cpu = CpuClock.read();

  private GcLog(OutputFile file, Destination destination) {
    this.file = file;
    this.destination = destination;
  }

  /**
   * The file keeps what it holds until the heap is open, so a mistyped command destroys no log.
   *
   * @param oldLogs how many earlier logs of that name are kept
   */
  public static GcLog toFile(OutputFile file, int oldLogs) {
    return new GcLog(
        file,
        () -> {
          new LogArchive(file.path(), oldLogs).keepOldLog();
          return Files.newBufferedWriter(file.path());
        });
  }

  /**
   * Shares a standard stream, and leaves it open. Opening it by its path will not do: if the shell
   * has sent it to a file, the log and the run's summary overwrite each other.
   */
  public static GcLog toStream(Path name, Writer stream) {
    return new GcLog(
        OutputFile.whole(name),
        () ->
            new FilterWriter(stream) {
              @Override
              public void close() throws IOException {
                flush();
              }
            });
  }

  @Override
  public synchronized void opened(HeapDescription heap) {
    try {
      out = destination.open();
      transcript = new Transcript(out, heap);
      ticker = new Ticker("tricolor-log", this::flush);
    } catch (IOException e) {
      throw file.cannotWrite(e);
    }
  }

  @Override
  public void beforePause() {
    cpu = CpuClock.read();
  }

  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      pending.add(new TimedPause(pause, CpuClock.read().since(cpu)));
    } else {
      pending.add(event);
    }
  }

  private synchronized void flush() {
    if (out == null || transcript == null) {
      return;
    }
    try {
      for (GcEvent event = pending.poll(); event != null; event = pending.poll()) {
        if (event instanceof TimedPause timed) {
          transcript.add(timed.pause, timed.cpu);
        } else {
          transcript.add(event);
        }
      }
      out.flush();
    } catch (IOException e) {
      failure = e;
      pending.clear();
    }
  }

  /** Writes the rest, and reports any write that failed. */
  @Override
  public void close() {
    if (ticker != null) {
      ticker.close();
    }
    try (Writer closing = out) {
      if (closing != null && transcript != null) {
        flush();
        transcript.finish();
      }
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null) {
      throw file.cannotWrite(failure);
    }
  }
}
