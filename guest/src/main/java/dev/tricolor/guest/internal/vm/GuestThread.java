package dev.tricolor.guest.internal.vm;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.runtime.internal.mutator.ThreadMutator;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.world.RootStack;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thread of a guest: a mutator, with the guest's frames and a few more roots. */
public final class GuestThread {
  // The roots that every thread has. Those of host code follow them.
  private static final int EXCEPTION = 0;
  private static final int CURRENT = 1;
  private static final int CARRIER = 2;
  private static final int SCOPED_VALUES = 3;
  private static final int FIXED_ROOTS = 4;

  private static final int MAX_ARGUMENTS = 256;

  public final GuestVm vm;
  public final GuestHeap heap;
  public final ThreadMutator mutator;
  public final long[] arguments = new long[MAX_ARGUMENTS + 1];
  public final Blocking blocking;
  public final long pollWord;
  final Frames frames;

  /**
   * Where the frames end. It is set on the way to every safepoint, and means nothing in between.
   */
  public long top;

  /** A frame that would pass this overflows the stack. */
  public long limit;

  /** Frames below this may be deferred, and 0 means that none is. */
  long deferredBelow;

  /** Room for so many monitors is kept, to make a {@code StackOverflowError} with. */
  int spareMonitors = Shortage.SPARE_MONITORS;

  /** The stores whose barriers were left out. */
  long elidedBarriers;

  /** The classes whose supertypes this thread is loading. */
  final Set<String> defining = new HashSet<>();

  boolean isExhausted;

  private final Thrown thrown = new Thrown();
  private long[] roots = new long[64];
  private int rootCount = FIXED_ROOTS;

  /** Whether those roots are deferred. It changes under the watermark's lock. */
  private boolean rootsDeferred;

  GuestThread(GuestVm vm, ThreadMutator mutator, long stackBytes) {
    this.vm = vm;
    this.mutator = mutator;
    heap = vm.heap;
    pollWord = mutator.participant().pollWord();
    blocking = new Blocking(mutator);
    frames = new Frames(vm.frameMaps, stackBytes);
    top = frames.base;
    limit = frames.limit;
    mutator.mapFrames(new Stack());
  }

  /** The roots and the frames, as the runtime updates them. */
  private final class Stack implements RootStack {
    @Override
    public void update(LongUnaryOperator current, LongUnaryOperator deferred) {
      updateRoots(rootsDeferred ? deferred : current);
      frames.update(top, current, deferred);
    }

    @Override
    public void defer() {
      rootsDeferred = true;
      deferredBelow = top;
      frames.defer(top);
    }

    @Override
    public void updateUntested(LongUnaryOperator function) {
      if (rootsDeferred) {
        rootsDeferred = false;
        updateRoots(function);
        if (roots[EXCEPTION] != 0) {
          frames.updateLowest(function, Long.MAX_VALUE);
        }
      }
    }

    /**
     * Frames cannot be walked from the top, so only a short stack is done now. Few of its slots are
     * roots.
     */
    @Override
    public void resume(LongUnaryOperator function, long bytes) {
      if (frames.updateLowest(function, top - frames.base <= 4 * bytes ? Long.MAX_VALUE : 0)) {
        deferredBelow = 0;
      }
    }

    @Override
    public boolean updateSome(LongUnaryOperator function, long bytes) {
      updateUntested(function);
      return frames.updateLowest(function, bytes);
    }
  }

  private void updateRoots(LongUnaryOperator function) {
    for (int i = 0; i < rootCount; i++) {
      if (roots[i] != 0) {
        roots[i] = function.applyAsLong(roots[i]);
      }
    }
  }

  /** The slow path of {@link Frames#resume}. */
  long passWatermark(long fp, long unused) {
    // An abandoned thread only unwinds, and the heap may be gone.
    if (!blocking.isAbandoned()) {
      mutator
          .watermark()
          .holding(mutator, function -> deferredBelow = frames.returnTo(fp, function) ? 0 : fp);
    }
    return 0;
  }

  /** One of another thread's roots, which that thread leaves alone meanwhile. */
  public long read(Local theirs) {
    theirs.thread().mutator.watermark().updateUntested(mutator);
    return theirs.get();
  }

  long root(int index) {
    return roots[index];
  }

  void setRoot(int index, long reference) {
    heap.beforeFrameStore(this, reference);
    roots[index] = reference;
  }

  public Local keep(long reference) {
    if (rootCount == roots.length) {
      roots = Arrays.copyOf(roots, 2 * rootCount);
    }
    setRoot(rootCount, reference);
    return new Local(this, rootCount++);
  }

  /** What {@link #release} takes to drop every root that is kept from now on. */
  public int mark() {
    return rootCount;
  }

  public void release(int mark) {
    rootCount = mark;
  }

  /** Its {@code Thread}. */
  public long current() {
    return roots[CURRENT];
  }

  public Local currentRoot() {
    return new Local(this, CURRENT);
  }

  /** The {@code Thread} that it started as. */
  public Local carrier() {
    return new Local(this, CARRIER);
  }

  public Local scopedValues() {
    return new Local(this, SCOPED_VALUES);
  }

  /**
   * What to throw, to throw an exception of the guest. Unwinding passes frames with no test of the
   * watermark, so none is left deferred while an exception is on its way.
   */
  public Thrown throwing(long exception) {
    if (deferredBelow != 0) {
      mutator
          .watermark()
          .holding(mutator, function -> frames.updateLowest(function, Long.MAX_VALUE));
      deferredBelow = 0;
    }
    setRoot(EXCEPTION, exception);
    return thrown;
  }

  /** The exception for which {@link Thrown} was just caught. */
  public long caught() {
    long exception = roots[EXCEPTION];
    roots[EXCEPTION] = 0;
    return exception;
  }

  /** Makes an exception to throw. A name without a package is in {@code java.lang}. */
  public Thrown raise(String className, @Nullable String message) {
    GuestClass type = vm.bootClass(className.contains("/") ? className : "java/lang/" + className);
    return throwing(
        message == null
            ? construct(type, "()V")
            : construct(type, "(Ljava/lang/String;)V", message));
  }

  /** For translated code, when a call has more than {@link Code#MAX_ARITY} arguments. */
  public void pass(int index, long argument) {
    arguments[index] = argument;
  }

  /** Calls a method as it is, with arguments that {@link Marshalling#toGuest} takes. */
  public long call(GuestMethod method, @Nullable Object... values) {
    int mark = mark();
    long fp = top;
    try {
      Marshalling.pass(this, method, values);
      return method.code.apply(this, fp);
    } finally {
      top = fp;
      release(mark);
    }
  }

  /** Calls the method that the receiver's class has for this one. */
  public long callVirtual(GuestMethod method, Local receiver, @Nullable Object... values) {
    GuestMethod selected = Dispatch.require(this, heap.classOf(receiver.get()), method);
    return call(selected, prepend(receiver, values));
  }

  public long construct(GuestClass type, String descriptor, @Nullable Object... values) {
    int mark = mark();
    try {
      Initialization.ensure(this, type);
      Local object = keep(allocate(type));
      call(type.method("<init>", descriptor), prepend(object, values));
      return object.get();
    } finally {
      release(mark);
    }
  }

  private static @Nullable Object[] prepend(Object first, @Nullable Object[] rest) {
    @Nullable Object[] all = new Object[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }

  public long allocate(GuestClass type) {
    ObjectType layout = type.instantiable(this);
    long object = allocate(layout, 0);
    if (type.hasFinalizer) {
      vm.machine.globals().finalizable().add(object);
    }
    return object;
  }

  public long allocateArray(GuestClass type, int length) {
    if (length < 0) {
      throw raise("NegativeArraySizeException", Integer.toString(length));
    } else if (length > Shortage.MAX_LENGTH) {
      throw raise("OutOfMemoryError", "Requested array size exceeds VM limit");
    }
    return allocate(type.instantiable(this), length);
  }

  long allocate(ObjectType type, int length) {
    vm.checkRunning();
    try {
      return switch (type.kind()) {
        case RECORD -> mutator.allocate(type);
        case REFERENCE -> mutator.allocateReference(type, 0, null);
        default -> mutator.allocateArray(type, length);
      };
    } catch (HeapExhaustedException e) {
      throw Shortage.ofHeap(this, e);
    }
  }

  /** {@code Object.clone}. */
  public long copy(long object) {
    GuestClass type = heap.classOf(object);
    long frame = mutator.enter(0);
    try {
      long copy = mutator.clone(object);
      if (type.hasFinalizer) {
        vm.machine.globals().finalizable().add(copy);
      }
      return copy;
    } catch (HeapExhaustedException e) {
      mutator.leave(frame);
      throw Shortage.ofHeap(this, e);
    }
  }

  /** Waits for something in the heap. The thread leaves by itself if the guest ends meanwhile. */
  public void awaitSafely(BooleanSupplier condition) {
    mutator
        .participant()
        .awaitSafely(() -> !vm.isRunning() || condition.getAsBoolean(), Blocking.FOREVER);
    vm.checkRunning();
  }

  /** A strong handle that holds null. */
  public int newHandle() {
    long frame = mutator.enter(0);
    try {
      return mutator.newHandle(0);
    } catch (HeapExhaustedException e) {
      mutator.leave(frame);
      throw Shortage.ofHeap(this, e);
    }
  }

  public void poll() {
    mutator.participant().poll();
    vm.checkRunning();
  }

  /** Throws a {@code StackOverflowError} unless a frame of this size fits at {@link #top}. */
  public void checkStack(int frameBytes) {
    if (top + frameBytes > limit) {
      throw Shortage.ofStack(this);
    }
  }

  /** The calls in progress, from the innermost. Another thread must be held. */
  public List<Position> calls() {
    return frames.calls(top);
  }
}
