package dev.tricolor.guest.internal.link;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Thrown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One symbolic instruction. It links itself when it first runs, and then leaves it to its
 * operation.
 */
public final class SymbolSite extends Code {
  final GuestMethod method;
  final Instruction instruction;
  private final Linker linker;

  /** The site itself, until its operation may run on any thread with no further check. */
  public Code code = this;

  private volatile @Nullable LinkedOperation operation;
  private volatile @Nullable Anchor failure;

  SymbolSite(Linker linker, GuestMethod method, Instruction instruction) {
    this.linker = linker;
    this.method = method;
    this.instruction = instruction;
  }

  @Override
  public long apply(GuestThread thread, long fp) {
    LinkedOperation known = operation;
    GuestClass needs = known == null ? null : known.needs();
    if (known == null || (needs != null && !Initialization.isOpenTo(thread, needs))) {
      if (instruction.opcode == Instruction.CATCHES && !mayCatch(thread)) {
        return 0;
      }
      thread.top = fp;
      known = link(thread);
    }
    settle(known);
    return known.apply(thread, fp);
  }

  /** A handler must not load a class only to pass by: the stack or the heap may just be full. */
  private boolean mayCatch(GuestThread thread) {
    String caught = method.owner.file().className(instruction.symbol);
    GuestClass type = thread.heap.classOf(thread.arguments[0]);
    while (type != null && !type.name.equals(caught)) {
      type = type.superclass;
    }
    return type != null;
  }

  /** Linking may run guest code, so it roots the arguments meanwhile. */
  private LinkedOperation link(GuestThread thread) {
    Operand[] operands = instruction.operands;
    long[] arguments = Arrays.copyOf(thread.arguments, operands.length);
    int mark = thread.mark();
    try {
      for (int i = 0; i < operands.length; i++) {
        thread.keep(operands[i].kind == ValueKind.REFERENCE ? arguments[i] : 0);
      }
      LinkedOperation linked = operation;
      if (linked == null) {
        linked = adopt(linkOnce(thread));
      }
      GuestClass needs = linked.needs();
      if (needs != null) {
        Initialization.ensure(thread, needs);
      }
      for (int i = 0; i < operands.length; i++) {
        thread.arguments[i] =
            operands[i].kind == ValueKind.REFERENCE
                ? new Local(thread, mark + i).get()
                : arguments[i];
      }
      return linked;
    } finally {
      thread.release(mark);
    }
  }

  /** An instruction that has failed to link fails in the same way each time. */
  private LinkedOperation linkOnce(GuestThread thread) {
    Anchor error = failure;
    try {
      if (error == null) {
        return linker.link(thread, this);
      }
    } catch (Thrown thrown) {
      long exception = thread.caught();
      if (!thread.vm.isInstance(exception, "java/lang/LinkageError")) {
        throw thread.throwing(exception);
      }
      error = Anchor.of(thread, exception);
      failure = error;
    }
    throw thread.throwing(error.get(thread));
  }

  /** Of two threads that link at once, the first wins. */
  synchronized LinkedOperation adopt(LinkedOperation linked) {
    if (operation == null) {
      operation = linked;
    }
    return operation;
  }

  private boolean settle(LinkedOperation linked) {
    GuestClass needs = linked.needs();
    boolean ready = needs == null || needs.isInitialized();
    if (ready) {
      code = linked;
    }
    return ready;
  }

  /**
   * Its operation, if that can be had and run with no loading, initialising or allocating first.
   */
  public @Nullable LinkedOperation linkQuietly() {
    LinkedOperation known = operation;
    if (known == null && failure == null) {
      known = linker.linkQuietly(this);
      known = known == null ? null : adopt(known);
    }
    return known != null && settle(known) ? known : null;
  }
}
