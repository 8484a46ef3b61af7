package dev.tricolor.guest.internal.link;

import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestReferences;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.InjectedFields;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A linked instruction. Its operands are the arguments of the call. */
public abstract class LinkedOperation extends Code {
  /** The class that must be initialised before it runs. */
  @Nullable GuestClass needs() {
    return null;
  }

  static long requireReceiver(GuestThread thread, long fp) {
    if (thread.arguments[0] == 0) {
      throw RuntimeCalls.nullPointer(thread, fp);
    }
    return thread.arguments[0];
  }

  /** Reads or writes a field. */
  public static final class FieldAccess extends LinkedOperation {
    public final GuestField field;

    /** The class that the instruction names, of which the object is an instance. */
    public final GuestClass named;

    public final boolean writes;

    /** Whether it is the first store to a field of an object that is still private. */
    public final boolean initializes;

    private final @Nullable GuestReferences references;

    FieldAccess(GuestField field, GuestClass named, boolean writes, boolean initializes) {
      this.field = field;
      this.named = named;
      this.writes = writes;
      this.initializes = initializes;
      references = field.isReferent() ? GuestReferences.of(named.vm) : null;
    }

    @Override
    @Nullable GuestClass needs() {
      return field.isStatic() ? field.owner : null;
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      long object = field.isStatic() ? field.owner.statics(thread) : requireReceiver(thread, fp);
      long value = thread.arguments[field.isStatic() ? 0 : 1];
      if (!writes) {
        return references != null ? references.referent(thread, object) : field.get(thread, object);
      } else if (references != null) {
        references.setReferent(thread, object, value);
      } else if (initializes) {
        thread.heap.initialize(thread, object, field.place, 0, value);
      } else {
        field.set(thread, object, value);
      }
      return 0;
    }
  }

  /** Calls a method that is known. */
  public static final class DirectCall extends LinkedOperation {
    public final GuestMethod method;

    /** One more argument, which the JDK's linking of a method handle has asked for. */
    public final @Nullable Anchor appendix;

    private final int last;

    DirectCall(GuestMethod method, @Nullable Anchor appendix) {
      this.method = method;
      this.appendix = appendix;
      last = appendix == null ? 0 : method.arguments().length - 1;
    }

    @Override
    @Nullable GuestClass needs() {
      return method.isStatic() ? method.owner : null;
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      if (!method.isStatic()) {
        requireReceiver(thread, fp);
      } else if (appendix != null) {
        thread.arguments[last] = appendix.get(thread);
      }
      return method.code.apply(thread, fp);
    }
  }

  /** Calls the method that the receiver's class has, and notes which classes it meets. */
  public static final class VirtualCall extends LinkedOperation {
    public final GuestMethod method;
    public final GuestClass named;

    /** The first classes that it met. Threads race on the counts, which only blurs the profile. */
    private final @Nullable Target[] targets = new Target[4];

    private int calls;

    /** What the call runs on the instances of one class. */
    private static final class Target {
      final GuestClass receiver;
      final GuestMethod method;
      int calls;

      Target(GuestClass receiver, GuestMethod method) {
        this.receiver = receiver;
        this.method = method;
      }
    }

    /** A class that the call has met in this share of its runs. */
    public record Likely(GuestClass receiver, GuestMethod method, double share) {}

    VirtualCall(GuestMethod method, GuestClass named) {
      this.method = method;
      this.named = named;
    }

    /** At most two, the likelier first. */
    public List<Likely> likelyTargets() {
      return Stream.of(targets)
          .filter(Objects::nonNull)
          .map(
              each ->
                  new Likely(each.receiver, each.method, each.calls / (double) Math.max(1, calls)))
          .filter(each -> each.share() > 1 / 3.0)
          .sorted(Comparator.comparingDouble(Likely::share).reversed())
          .toList();
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      GuestClass receiver = thread.heap.classOf(requireReceiver(thread, fp));
      thread.top = fp;
      calls++;
      for (int i = 0; i < targets.length; i++) {
        Target target = targets[i];
        if (target == null) {
          target = new Target(receiver, Dispatch.require(thread, receiver, method));
          targets[i] = target;
        }
        if (target.receiver == receiver) {
          target.calls++;
          return target.method.code.apply(thread, fp);
        }
      }
      return Dispatch.require(thread, receiver, method).code.apply(thread, fp);
    }
  }

  /** Allocates an object, or an array of so many dimensions. */
  public static final class Creation extends LinkedOperation {
    public final GuestClass type;
    public final int dimensions;

    Creation(GuestClass type, int dimensions) {
      this.type = type;
      this.dimensions = dimensions;
    }

    @Override
    GuestClass needs() {
      return type;
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      thread.top = fp;
      return switch (dimensions) {
        case 0 -> thread.allocate(type);
        case 1 -> thread.allocateArray(type, (int) thread.arguments[0]);
        default ->
            RuntimeCalls.allocateNested(
                thread,
                type,
                Arrays.stream(thread.arguments, 0, dimensions).mapToInt(n -> (int) n).toArray());
      };
    }
  }

  /** {@code instanceof}, or a cast. */
  public static final class TypeTest extends LinkedOperation {
    public final GuestClass type;
    public final boolean casts;
    private @Nullable GuestClass lastSubtype;

    TypeTest(GuestClass type, boolean casts) {
      this.type = type;
      this.casts = casts;
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      long object = thread.arguments[0];
      if (object == 0) {
        return 0;
      }
      GuestClass actual = thread.heap.classOf(object);
      if (actual == lastSubtype || actual.isSubtypeOf(type)) {
        lastSubtype = actual;
        return 1;
      } else if (casts) {
        throw RuntimeCalls.badCast(thread, fp, object, type);
      }
      return 0;
    }
  }

  /** Gives an object that is held for good, or else bits. */
  public static final class Constant extends LinkedOperation {
    public final @Nullable Anchor object;
    public final long bits;

    Constant(@Nullable Anchor object, long bits) {
      this.object = object;
      this.bits = bits;
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      return object != null ? object.get(thread) : bits;
    }
  }

  /** {@code MethodHandle.invokeBasic}: runs the code that the JDK has made for a handle's form. */
  public static final class HandleEntry extends LinkedOperation {
    private final GuestField form;
    private final GuestField entry;
    private final GuestField number;

    HandleEntry(GuestVm vm) {
      form = vm.field("java/lang/invoke/MethodHandle", "form");
      entry = vm.field("java/lang/invoke/LambdaForm", "vmentry");
      number = vm.field(HandleLinking.MEMBER_NAME, InjectedFields.NUMBER);
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      long member = entry.get(thread, form.get(thread, requireReceiver(thread, fp)));
      return thread.vm.methods.get((int) number.get(thread, member)).code.apply(thread, fp);
    }
  }

  /** {@code MethodHandle.linkToStatic} and its kin: calls the member that is the last argument. */
  public static final class MemberCall extends LinkedOperation {
    private final GuestField number;
    private final int last;
    private final boolean hasReceiver;
    private final boolean dispatches;

    MemberCall(GuestVm vm, String name, int arity) {
      number = vm.field(HandleLinking.MEMBER_NAME, InjectedFields.NUMBER);
      last = arity - 1;
      hasReceiver = !name.equals("linkToStatic");
      dispatches = hasReceiver && !name.equals("linkToSpecial");
    }

    @Override
    public long apply(GuestThread thread, long fp) {
      GuestMethod method = thread.vm.methods.get((int) number.get(thread, thread.arguments[last]));
      long receiver = hasReceiver ? requireReceiver(thread, fp) : 0;
      if (dispatches) {
        thread.top = fp;
        method = Dispatch.require(thread, thread.heap.classOf(receiver), method);
      }
      return method.code.apply(thread, fp);
    }
  }
}
