package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.host.BoundMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.interpret.Tiering;
import dev.tricolor.guest.internal.vm.Assumption;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Decides what is translated. A hot method takes its warm callees with it, so that they call each
 * other directly. The thread that finds it hot does the work, in a safe region; the others go on
 * interpreting meanwhile.
 */
public final class Translator implements Tiering {
  /** A callee that is this far on its way to being hot is translated with its caller. */
  private static final double WARM = 0.1;

  /** The host takes at most 255 words of arguments, and each of ours may need two. */
  private static final int MAX_ARGUMENTS = 120;

  private final CodeLoader loader = new CodeLoader();
  private final Map<GuestMethod, Translation> current = new ConcurrentHashMap<>();
  private final Map<Block, Translation> loops = new ConcurrentHashMap<>();
  private final Map<GuestMethod, Selector> selectors = new ConcurrentHashMap<>();

  private final AtomicLong translated = new AtomicLong();

  /** Guards the rest. */
  private final ReentrantLock lock = new ReentrantLock();

  private final HostCode hostCode = new HostCode(loader.getUnnamedModule());
  private final Map<Object, Integer> generations = new HashMap<>();
  private final List<Translation> batch = new ArrayList<>();
  private int classes;

  @Override
  public void methodIsHot(GuestThread thread, GuestMethod method) {
    if (!lock.isLocked() && method.arguments().length <= MAX_ARGUMENTS) {
      thread.blocking.run(() -> translate(method));
    }
  }

  /** How many methods and loops it has translated so far. */
  public long translations() {
    return translated.get();
  }

  /** No safepoint, so it is only for a method that is quick to translate. */
  public void translate(GuestMethod method) {
    unlessBusy(() -> current.computeIfAbsent(method, this::plan));
  }

  @Override
  public @Nullable Code entryAt(GuestThread thread, Interpreted method, Block block) {
    if (!loops.containsKey(block) && !lock.isLocked()) {
      thread.blocking.run(() -> unlessBusy(() -> translateLoop(method, block)));
    }
    Translation loop = loops.get(block);
    return loop == null ? null : loop.code;
  }

  private void unlessBusy(Runnable start) {
    if (!lock.tryLock()) {
      return;
    }
    try {
      start.run();
      for (int i = 0; i < batch.size(); i++) {
        if (!batch.get(i).isLoop) {
          define(batch.get(i));
        }
      }
      // Only now can each of them run, since they name one another.
      for (Translation done : batch) {
        done.code = loader.instantiate(done.routine.owner());
        translated.incrementAndGet();
        if (!done.isLoop) {
          done.method.code = done.code;
        }
      }
    } finally {
      batch.clear();
      lock.unlock();
    }
  }

  private Translation plan(GuestMethod method) {
    int generation = generations.merge(method, 1, Integer::sum) - 1;
    batch.add(new Translation(method, nameFor(method), false, generation, this::retire));
    return batch.get(batch.size() - 1);
  }

  /** Profilers and the host's logs show this name. */
  private String nameFor(GuestMethod method) {
    String simple = method.owner.name.substring(method.owner.name.lastIndexOf('/') + 1);
    String name = (simple + "$" + method.name).replace('<', '_').replace('>', '_');
    String prefix =
        method.baseline() instanceof BoundMethod ? CodeLoader.STUBS : CodeLoader.PACKAGE;
    return prefix + name.substring(0, Math.min(name.length(), 200)) + "$" + classes++;
  }

  private void define(Translation translation) {
    Code baseline = translation.method.baseline();
    if (!(baseline instanceof Interpreted source
        && tryDefine(translation, lowering -> lowering.method(source)))) {
      tryDefine(translation, lowering -> lowering.stub(baseline));
    }
  }

  private void translateLoop(Interpreted source, Block header) {
    Translation loop =
        new Translation(
            source.method,
            nameFor(source.method),
            true,
            generations.merge(header, 1, Integer::sum) - 1,
            stale -> {
              loops.remove(header, stale);
              Assumption.abandon(stale.flag);
            });

    if (tryDefine(loop, lowering -> lowering.from(source, header))) {
      batch.add(loop);
    }
    loops.put(header, loop);
  }

  /** False if the code is too large for one method of the host, even with nothing inlined. */
  private boolean tryDefine(Translation translation, Function<Lowering, Graph> lower) {
    while (true) {
      Lowering lowering = new Lowering(translation, this);
      Graph graph = lower.apply(lowering);
      ControlFlow.order(graph, lowering.out.entry);
      SharedReads.share(lowering.out);
      LoopInvariants.hoist(lowering.out);
      NullChecks.removeRedundant(graph, !translation.isLoop && !translation.method.isStatic());
      try {
        HostClass host = new HostClass(translation);
        new Emitter(graph, translation, host, hostCode).emit();
        loader.define(translation.routine.owner(), host.finish(), host.constants());
        return true;
      } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
        if (!translation.inlines) {
          return false;
        }
        translation.inlines = false;
      }
    }
  }

  /** How translated code can call a method directly, or null if the method is left to warm up. */
  @Nullable HostRoutine routineOf(GuestMethod method, boolean hasBeenCalled) {
    Translation known = current.get(method);
    Code baseline = method.baselineIfPrepared();
    boolean isWarm =
        baseline instanceof Interpreted source
            ? source.warmth() >= WARM
            : baseline instanceof BoundMethod bound && bound.mode == Native.Mode.DIRECT;
    if (known == null
        && hasBeenCalled
        && isWarm
        && !generations.containsKey(method)
        && method.arguments().length <= MAX_ARGUMENTS) {
      known = current.computeIfAbsent(method, this::plan);
    }
    return known == null ? null : known.routine;
  }

  Selector selectorOf(GuestMethod method) {
    return selectors.computeIfAbsent(method, Selector::new);
  }

  /** Sends a method back to the interpreter, which will have it translated again. No safepoint. */
  private void retire(Translation stale) {
    // The lock also keeps a batch from being published meanwhile. If it is taken, this comes again.
    unlessBusy(
        () -> {
          if (stale.method.baseline() instanceof Interpreted source
              && current.remove(stale.method, stale)) {
            source.cool();
            stale.method.code = source;
            Assumption.abandon(stale.flag);
            selectors
                .values()
                .forEach(selector -> selector.forget(Objects.requireNonNull(stale.code)));
          }
        });
  }
}
