package dev.tricolor.bench.internal.run.log;

import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.bench.internal.run.output.Ticker;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
import dev.tricolor.runtime.internal.world.PauseWatcher;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's events to a file in HotSpot's unified format. A pause only queues its events;
 * another thread words and writes them.
 */
public final class GcLog implements RunObserver, PauseWatcher, AutoCloseable {
  private record TimedPause(GcEvent.Pause pause, CpuClock.Times cpu) implements GcEvent {}

  private final OutputFile file;
  private final Queue<GcEvent> pending = new ConcurrentLinkedQueue<>();
  private final Ticker ticker = new Ticker("tricolor-log", this::flush);
  private @Nullable Transcript transcript;
  private @Nullable Writer out;
  private @Nullable IOException failure;

  /** As the latest pause began. Pauses follow one another, so one thread at a time uses it. */
  private CpuClock.Times cpu = CpuClock.read();

  /** The file keeps what it holds until the heap is open, so a mistyped command destroys no log. */
  public GcLog(OutputFile file) {
    this.file = file;
  }

  @Override
  public synchronized void opened(HeapDescription heap) {
    try {
      out = Files.newBufferedWriter(file.path());
      transcript = new Transcript(out, heap);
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
    ticker.close();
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
