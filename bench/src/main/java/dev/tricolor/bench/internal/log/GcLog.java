package dev.tricolor.bench.internal.log;

import dev.tricolor.bench.internal.output.OutputFile;
import dev.tricolor.bench.internal.output.Ticker;
import dev.tricolor.bench.internal.run.RunObserver;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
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
public final class GcLog implements RunObserver, AutoCloseable {
  private final OutputFile file;
  private final Queue<GcEvent> pending = new ConcurrentLinkedQueue<>();
  private final Ticker ticker = new Ticker("tricolor-log", this::flush);
  private String collector = "";
  private @Nullable Writer out;
  private @Nullable IOException failure;

  /** The file keeps what it holds until the heap is open, so a mistyped command destroys no log. */
  public GcLog(OutputFile file) {
    this.file = file;
  }

  @Override
  public synchronized void opened(HeapDescription heap) {
    collector = heap.collector();
    try {
      out = Files.newBufferedWriter(file.path());
      out.write(UnifiedFormat.header(heap));
    } catch (IOException e) {
      throw file.cannotWrite(e);
    }
  }

  @Override
  public void on(GcEvent event) {
    pending.add(event);
  }

  private synchronized void flush() {
    if (out == null) {
      return;
    }
    try {
      for (GcEvent event = pending.poll(); event != null; event = pending.poll()) {
        out.write(UnifiedFormat.lines(event, collector));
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
      if (closing != null) {
        flush();
      }
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null) {
      throw file.cannotWrite(failure);
    }
  }
}
