package dev.tricolor.guest.internal.link;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import org.jspecify.annotations.Nullable;

/**
 * An access through a {@code VarHandle}. The JDK's way ends in a static method of the handle's
 * class, after checks that HotSpot's compiler folds away. Once this has seen a handle of a class
 * for which those checks always pass, it calls that method itself.
 */
public final class HandleAccess extends LinkedOperation {
  private static final String HANDLE = "java/lang/invoke/VarHandle";

  private final LinkedOperation general;
  private final MemberSymbol symbol;
  private final GuestClass returned;
  private @Nullable Shortcut shortcut;
  private boolean hasLooked;

  /**
   * The way for the handles of one class.
   *
   * @param exactOffset of the flag by which a handle refuses every type but its own
   * @param returned what a reference that the method gives must be cast to
   */
  public record Shortcut(
      GuestHeap heap,
      GuestClass handles,
      int type,
      int exactOffset,
      GuestMethod method,
      @Nullable GuestClass returned) {
    public boolean applies(long handle) {
      return heap.hasType(handle, type) && heap.getByte(handle, exactOffset, 0) == 0;
    }
  }

  HandleAccess(LinkedOperation general, MemberSymbol symbol, GuestClass returned) {
    this.general = general;
    this.symbol = symbol;
    this.returned = returned;
  }

  public @Nullable Shortcut shortcut() {
    return shortcut;
  }

  @Override
  @Nullable GuestClass needs() {
    return general.needs();
  }

  @Override
  public long apply(GuestThread thread, long fp) {
    long handle = requireReceiver(thread, fp);
    if (!hasLooked) {
      shortcut = find(thread.heap, handle);
      hasLooked = true;
    }
    Shortcut known = shortcut;
    if (known == null || !known.applies(handle)) {
      return general.apply(thread, fp);
    }
    long result = known.method().code.apply(thread, fp);
    GuestClass wanted = known.returned();
    if (wanted != null && result != 0 && !thread.heap.classOf(result).isSubtypeOf(wanted)) {
      throw RuntimeCalls.badConversion(thread, fp, result, wanted);
    }
    return result;
  }

  private @Nullable Shortcut find(GuestHeap heap, long handle) {
    GuestClass type = heap.classOf(handle);
    StringBuilder start = new StringBuilder("(L" + HANDLE + ";");
    for (String parameter : Descriptors.parameters(symbol.descriptor())) {
      start.append(erased(parameter));
    }
    String result = erased(Descriptors.result(symbol.descriptor()));
    GuestMethod method = Dispatch.resolveMethod(type, symbol.name(), start + ")" + result);
    if (method == null || !method.isStatic() || !method.owner.isInitialized()) {
      return null;
    }
    int exactOffset = type.vm.field(HANDLE, "exact").offsetIn(heap, handle);
    return new Shortcut(
        heap, type, type.number, exactOffset, method, returned.isPrimitive() ? null : returned);
  }

  private static String erased(String type) {
    return ValueKind.of(type.charAt(0)) == ValueKind.REFERENCE ? "Ljava/lang/Object;" : type;
  }
}
