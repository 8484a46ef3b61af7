package dev.tricolor.guest.internal.natives;

import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.InjectedFields;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Position;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;

/** {@code StackWalker}. A walk lists the calls when it starts, and hands them out in batches. */
@Natives("java/lang/StackStreamFactory$AbstractStackWalker")
public record StackWalks(GuestVm vm, Map<Long, Iterator<Position>> walks, AtomicLong anchors) {
  private static final String WALKER = "java/lang/StackStreamFactory$AbstractStackWalker";
  private static final String FRAME = "java/lang/StackFrameInfo";
  private static final int SHOW_HIDDEN = 0x20;

  public static StackWalks of(GuestVm vm) {
    return new StackWalks(vm, new ConcurrentHashMap<>(), new AtomicLong());
  }

  // JDK 17 counts the frames of a batch, and later ones say where its buffer ends.

  @Native("callStackWalk(JI")
  public long walkByCount(
      GuestThread thread, Local walker, long mode, int skip, int count, int start, Local frames) {
    return walk(
        thread,
        walker,
        mode,
        skip,
        anchor -> List.of(count, start, fetchByCount(0, mode, anchor, count, start, frames)));
  }

  @Native("callStackWalk(II")
  public long walkToEnd(
      GuestThread thread,
      Local walker,
      int mode,
      int skip,
      long scope,
      long continuation,
      int end,
      int start,
      Local frames) {
    return walk(
        thread,
        walker,
        mode,
        skip,
        anchor -> {
          int count = fetchToEnd(0, mode, anchor, 0, end, start, frames);
          return List.of(count, start, start + count);
        });
  }

  private long walk(
      GuestThread thread,
      Local walker,
      long mode,
      int skip,
      LongFunction<List<Integer>> firstBatch) {
    long anchor = anchors.incrementAndGet();
    walks.put(
        anchor,
        thread.calls().stream()
            .dropWhile(call -> isWalker(call.method().owner))
            .filter(call -> (mode & SHOW_HIDDEN) != 0 || !call.method().isHidden())
            .skip(skip)
            .iterator());
    try {
      List<Integer> batch = firstBatch.apply(anchor);
      return thread.call(
          vm.method(WALKER, "doStackWalk", "("),
          walker,
          anchor,
          skip,
          batch.get(0),
          batch.get(1),
          batch.get(2));
    } finally {
      walks.remove(anchor);
    }
  }

  private boolean isWalker(GuestClass type) {
    return type.name.equals("java/lang/StackWalker") || type.isSubtypeOf(vm.bootClass(WALKER));
  }

  @Native("fetchStackFrames(JJII")
  public int fetchByCount(long walker, long mode, long anchor, int count, int start, Local frames) {
    return start + fetchToEnd(walker, 0, anchor, 0, start + count, start, frames);
  }

  @Native("fetchStackFrames(IJIII")
  public int fetchToEnd(
      long walker, int mode, long anchor, int last, int end, int start, Local frames) {
    GuestThread thread = frames.thread();
    Iterator<Position> calls = Objects.requireNonNull(walks.get(anchor));
    boolean onlyClasses =
        vm.heap.classOf(frames.get()).component == vm.bootClass(ClassObjects.CLASS);
    int at = start;
    for (; at < end && calls.hasNext(); at++) {
      Position call = calls.next();
      if (onlyClasses) {
        long mirror = ClassObjects.of(thread, call.method().owner);
        vm.heap.store(thread, frames.get(), Shape.ELEMENTS, at, mirror);
      } else {
        describe(thread.keep(vm.heap.load(thread, frames.get(), Shape.ELEMENTS, at)), call);
      }
    }
    return at - start;
  }

  private void describe(Local frame, Position call) {
    GuestThread thread = frame.thread();
    GuestMethod method = call.method();
    GuestClass frames = vm.bootClass(FRAME);
    boolean isFull = vm.isInstance(frame.get(), FRAME);
    if (isFull) {
      frames.field(InjectedFields.NUMBER).set(frame, method.number());
      frames.field("bci").set(frame, call.bci());
    }
    GuestField member = frames.findField("memberName");
    if (member != null) {
      HandleNatives.describe(thread.keep(member.get(frame)), method, method.owner, false);
      return;
    }
    GuestClass base = Objects.requireNonNull(frames.superclass);
    base.field("flags").set(frame, base.field("flags").get(frame) | method.declaration.access());
    Object owner = method.owner;
    if (isFull) {
      GuestClass resolved = vm.bootClass("java/lang/invoke/ResolvedMethodName");
      Local holder = thread.keep(thread.allocate(resolved));
      resolved.field("vmholder").set(holder, method.owner);
      frames.field("name").set(frame, method.name);
      frames.field("type").set(frame, method.descriptor);
      owner = holder;
    }
    base.field("classOrMemberName").set(frame, owner);
  }

  @Native(StackTraces.ELEMENT + ".initStackTraceElement")
  public void initElement(Local element, Local frame) {
    GuestMethod method = vm.methods.get((int) vm.field(FRAME, InjectedFields.NUMBER).get(frame));
    StackTraces.describe(element, method, (int) vm.field(FRAME, "bci").get(frame));
  }
}
