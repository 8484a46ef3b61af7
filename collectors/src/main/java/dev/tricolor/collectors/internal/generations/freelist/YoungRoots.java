package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.memory.Memory;
import java.util.function.Consumer;

/**
 * Every young object, dead or alive, is a root of the old generation's marking. So whatever a young
 * collection may later copy points only to marked objects, and never to a swept one.
 *
 * <p>Workers share eden in pieces, which start where allocation buffers did.
 */
public final class YoungRoots {
  private final Memory memory;
  private final ObjectModel objects;
  private final Layout layout;
  private final int shift;

  /** For each piece of eden, the start of some object in it, or 0. */
  private final long samples;

  private final Claims claims;

  YoungRoots(Context context, Layout layout) {
    this.memory = context.memory();
    this.objects = context.objects();
    this.layout = layout;
    this.shift = Long.numberOfTrailingZeros(context.scaled(64, 128, 256 << 10));
    this.samples = context.arena().reserveBiased("eden samples", shift, 4);
    this.claims = new Claims(context.arena(), "eden claims");
  }

  /** Mutators race on an entry, and any of their values will do. */
  void sample(long object) {
    memory.storeInt(entry(object >>> shift), ObjectModel.compress(object));
  }

  /** In a pause that has emptied eden. */
  void forget() {
    long first = entry(layout.eden().start() >>> shift);
    memory.fill(first, entry(layout.eden().end() >>> shift) + 4 - first, (byte) 0);
  }

  /** In a pause: work that each worker runs, and that shades the targets of all young objects. */
  public Consumer<Tracer> shading() {
    claims.reset();
    return this::shadeClaimed;
  }

  private void shadeClaimed(Tracer tracer) {
    long first = layout.eden().start() >>> shift;
    long last = layout.eden().top() >>> shift;
    for (long piece = first - 1 + claims.claim();
        piece <= last;
        piece = first - 1 + claims.claim()) {
      if (piece < first) {
        shade(layout.from().start(), layout.from().top(), tracer);
      } else {
        long from = piece == first ? layout.eden().start() : sampleOf(piece);
        if (from != 0) {
          shade(from, endOf(piece, last), tracer);
        }
      }
    }
  }

  private long endOf(long piece, long last) {
    for (long next = piece + 1; next <= last; next++) {
      if (sampleOf(next) != 0) {
        return sampleOf(next);
      }
    }
    return layout.eden().top();
  }

  private void shade(long from, long to, Tracer tracer) {
    long oldEnd = layout.oldEnd();
    for (long object = from; object < to; ) {
      long shape = objects.shapeOf(object);
      long end = objects.endOf(object, shape);
      for (long slot = objects.startOf(object, shape); slot < end; slot += objects.width()) {
        long target = objects.load(slot);
        if (target != 0 && target < oldEnd) {
          tracer.traceSlot(slot);
        }
      }
      object += objects.sizeOf(object, shape);
    }
  }

  private long sampleOf(long piece) {
    return ObjectModel.expand(memory.loadInt(entry(piece)));
  }

  private long entry(long piece) {
    return samples + 4 * piece;
  }
}
