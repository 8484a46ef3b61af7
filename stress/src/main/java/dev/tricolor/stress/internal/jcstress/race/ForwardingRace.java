package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.runtime.internal.world.Tracing;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * A real young collection whose two workers are the racing threads. Both mutators' frames hold the
 * same objects in the same order and each worker claims one frame, so the worker behind catches up
 * and from then on competes for every header. Exactly one copy of each object may win.
 */
final class ForwardingRace extends HeapRace {
  private static final int OBJECTS = 256;
  private static final Sighting ONE_COPY =
      Sighting.ok("both workers copied, and each object has one copy");
  private static final Sighting ALONE = Sighting.idle("one worker copied everything");

  private final LentWorker worker;
  private final AtomicBoolean bothCopied;
  private final Type type;
  private final long left;
  private final long right;
  private long stamp;

  ForwardingRace(Setup setup) {
    this(setup, new AtomicBoolean());
  }

  private ForwardingRace(Setup setup, AtomicBoolean bothCopied) {
    super(rig(setup, bothCopied));
    this.worker = (LentWorker) rig.machine().threads();
    this.bothCopied = bothCopied;
    this.type = rig.machine().types().record("Item", 1, Long.BYTES, null);
    this.left = Rig.call(one, () -> one.enter(OBJECTS));
    this.right = Rig.call(two, () -> two.enter(OBJECTS));
  }

  private static Rig rig(Setup setup, AtomicBoolean bothCopied) {
    GcListener listener =
        event -> {
          if (event instanceof GcEvent.Figure figure
              && figure.name().equals(Tracing.COPYING_WORKERS)) {
            bothCopied.set(figure.value() > 1);
          }
        };
    Setup watched = Rig.withTwoWorkers(setup).withListeners(List.of(listener));
    return new Rig(watched, (memory, measured) -> memory, LentWorker::new);
  }

  @Override
  public void prepare(SplittableRandom random) {
    stamp = random.nextLong();
    Rig.run(
        one,
        () -> {
          for (int i = 0; i < OBJECTS; i++) {
            long object = one.allocate(type);
            one.setLong(object, type.dataOffset(), stamp + i);
            one.set(left, i, object);
            one.store(object, 0, one.get(left, i / 2));
          }
          Rig.run(
              two,
              () -> IntStream.range(0, OBJECTS).forEach(i -> two.set(right, i, one.get(left, i))));
        });
    bothCopied.set(false);
    worker.engage();
  }

  @Override
  public void first() {
    try {
      collectYoung();
    } finally {
      worker.dismiss();
    }
  }

  @Override
  public void second() {
    worker.work();
  }

  @Override
  public Sighting judge() {
    return Rig.call(one, () -> Rig.call(two, this::compare));
  }

  private Sighting compare() {
    for (int i = OBJECTS - 1; i >= 0; i--) {
      long object = one.get(left, i);
      if (object != two.get(right, i) || one.load(object, 0) != one.get(left, i / 2)) {
        return Sighting.fault("references to one object lead to two copies");
      } else if (one.getLong(object, type.dataOffset()) != stamp + i) {
        return Sighting.fault("a copy has the wrong contents");
      }
      one.set(left, i, 0);
      two.set(right, i, 0);
    }
    return bothCopied.get() ? ONE_COPY : ALONE;
  }
}
