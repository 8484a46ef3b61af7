package dev.tricolor.guest.internal.vm;

import org.jspecify.annotations.Nullable;

/**
 * The fields of a guest's {@code Thread} that the VM uses.
 *
 * @param holder where a later JDK has moved some of them to
 * @param number not 0 while the thread is alive
 */
public record ThreadObjects(
    @Nullable GuestField holder,
    GuestField status,
    GuestField daemon,
    GuestField stackSize,
    GuestField number,
    GuestField interrupted) {
  public static final String THREAD = "java/lang/Thread";

  private static final String GROUP = "Ljava/lang/ThreadGroup;";
  private static final int NORMAL_PRIORITY = 5;

  static ThreadObjects of(GuestVm vm) {
    GuestClass threads = vm.bootClass(THREAD);
    GuestField holder = threads.findField("holder");
    GuestClass state = holder == null ? threads : vm.bootClass(THREAD + "$FieldHolder");
    return new ThreadObjects(
        holder,
        state.field("threadStatus"),
        state.field("daemon"),
        state.field("stackSize"),
        threads.field("eetop"),
        threads.field("interrupted"));
  }

  /** The object that has the status and the daemon flag. */
  long stateOf(GuestThread reader, long thread) {
    return holder == null ? thread : holder.get(reader, thread);
  }

  /** Makes the object of a thread that no guest code has started. It is its own parent. */
  void create(GuestThread thread, Anchor group, String name) {
    GuestClass threads = number.owner;
    Initialization.ensure(thread, threads);
    thread.currentRoot().set(thread.allocate(threads));
    thread.carrier().set(thread.current());
    if (holder == null) {
      threads.field("priority").set(thread.carrier(), NORMAL_PRIORITY);
    }
    thread.call(
        threads.method("<init>", "(" + GROUP + "Ljava/lang/String;)V"),
        thread.carrier(),
        group,
        name);
  }
}
