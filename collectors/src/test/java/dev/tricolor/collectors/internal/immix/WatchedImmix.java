package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.ImmixSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;
import java.lang.reflect.Proxy;
import java.util.Set;

/** Immix with a hook, which runs on each thread that scans the mark bits. */
public final class WatchedImmix implements CollectorDesign {
  static volatile Runnable beforeScan = () -> {};

  @Override
  public String name() {
    return "watched-immix";
  }

  @Override
  public String summary() {
    return "immix, for a test";
  }

  @Override
  public Set<Trait> traits(Settings settings) {
    return new Immix().traits(settings);
  }

  @Override
  public Collector create(Context context) {
    Memory watched =
        (Memory)
            Proxy.newProxyInstance(
                Memory.class.getClassLoader(),
                new Class<?>[] {Memory.class},
                (proxy, method, arguments) -> {
                  beforeScan.run();
                  return method.invoke(context.memory(), arguments);
                });
    MarkBits plain = MarkBits.reserve(context);
    Bitmap bits = new Bitmap(watched, plain.bits().base(), plain.bits().shift());
    MarkBits marks = new MarkBits(plain.memory(), bits, plain.regionShift(), plain.spanning());
    ImmixSpace space = new ImmixSpace(context, Gang.forPauses(context), marks, Scope.ALL);
    return new MarkRegion(context.heap(), marks, space);
  }
}
