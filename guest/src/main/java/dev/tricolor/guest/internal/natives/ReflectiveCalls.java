package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Boxes;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.guest.internal.vm.Position;
import dev.tricolor.guest.internal.vm.Thrown;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The calls of methods and constructors that the JDK leaves to the VM. */
@Natives("jdk/internal/reflect/Reflection")
public record ReflectiveCalls(GuestVm vm) {
  private static final String PACKAGE = "jdk/internal/reflect/";

  @Native({
    PACKAGE + "NativeMethodAccessorImpl.invoke0",
    PACKAGE + "DirectMethodHandleAccessor$NativeAccessor.invoke0"
  })
  public long invoke(
      GuestThread thread, Local reflected, @Nullable Local receiver, Local @Nullable [] arguments) {
    GuestMethod method = MemberNatives.methodOf(reflected);
    Initialization.ensure(thread, method.owner);
    if (!method.isStatic() && receiver == null) {
      throw thread.raise("NullPointerException", null);
    } else if (!method.isStatic()
        && receiver != null
        && !vm.heap.classOf(receiver.get()).isSubtypeOf(method.owner)) {
      throw thread.raise(
          "IllegalArgumentException", "object is not an instance of declaring class");
    }
    Object[] values = unwrap(thread, method, arguments).toArray();
    long result =
        wrapping(
            thread,
            () ->
                receiver == null || method.isStatic()
                    ? thread.call(method, values)
                    : thread.callVirtual(method, receiver, values));
    return Boxes.box(thread, Descriptors.result(method.descriptor).charAt(0), result);
  }

  @Native({
    PACKAGE + "NativeConstructorAccessorImpl.newInstance0",
    PACKAGE + "DirectConstructorHandleAccessor$NativeAccessor.newInstance0"
  })
  public long newInstance(GuestThread thread, Local reflected, Local @Nullable [] arguments) {
    GuestMethod constructor = MemberNatives.methodOf(reflected);
    Initialization.ensure(thread, constructor.owner);
    Object[] values = unwrap(thread, constructor, arguments).toArray();
    return wrapping(
        thread, () -> thread.construct(constructor.owner, constructor.descriptor, values));
  }

  private List<Object> unwrap(
      GuestThread thread, GuestMethod method, @Nullable Local @Nullable [] arguments) {
    GuestClass[] types = ClassLoading.resolveParameters(thread, method.owner, method.descriptor);
    if (types.length != (arguments == null ? 0 : arguments.length)) {
      throw thread.raise("IllegalArgumentException", "wrong number of arguments");
    }
    List<Object> values = new ArrayList<>();
    for (int i = 0; arguments != null && i < types.length; i++) {
      long argument = Marshalling.toGuest(thread, arguments[i]);
      OptionalLong bits =
          types[i].isPrimitive()
              ? Boxes.unbox(thread, argument, types[i].letter)
              : OptionalLong.empty();
      if (bits.isPresent()) {
        values.add(bits.getAsLong());
      } else if (argument == 0
          ? !types[i].isPrimitive()
          : vm.heap.classOf(argument).isSubtypeOf(types[i])) {
        values.add(thread.keep(argument));
      } else {
        throw thread.raise(
            "IllegalArgumentException", argument == 0 ? null : "argument type mismatch");
      }
    }
    return values;
  }

  private long wrapping(GuestThread thread, LongSupplier call) {
    try {
      return call.getAsLong();
    } catch (Thrown thrown) {
      Local cause = thread.keep(thread.caught());
      GuestClass wrapper = vm.bootClass("java/lang/reflect/InvocationTargetException");
      throw thread.throwing(thread.construct(wrapper, "(Ljava/lang/Throwable;)V", cause));
    }
  }

  /** The first call is this one, and the second is the method that wants to know its caller. */
  @Native
  public @Nullable GuestClass getCallerClass(GuestThread thread) {
    List<Position> calls = thread.calls();
    for (int i = 2; i < calls.size(); i++) {
      if (!isMachinery(calls.get(i).method())) {
        return calls.get(i).method().owner;
      }
    }
    return null;
  }

  private boolean isMachinery(GuestMethod method) {
    String owner = method.owner.name;
    return (owner.equals("java/lang/reflect/Method") && method.name.equals("invoke"))
        || owner.endsWith("MethodHandleAccessor$NativeAccessor")
        || method.owner.isSubtypeOf(vm.bootClass(PACKAGE + "MethodAccessorImpl"))
        || (method.owner.namespace.isBoot()
            && owner.startsWith("java/lang/invoke/")
            && method
                .owner
                .file()
                .isMarked(
                    method.declaration.attributes(), "Ljava/lang/invoke/LambdaForm$Compiled;"));
  }

  @Native("jdk/internal/misc/VM.latestUserDefinedLoader0")
  public @Nullable Anchor latestUserDefinedLoader(GuestThread thread) {
    for (Position call : thread.calls()) {
      GuestClass owner = call.method().owner;
      if (!owner.namespace.isJdks() && !owner.name.startsWith(PACKAGE)) {
        return owner.namespace.loader;
      }
    }
    return null;
  }

  @Native("java/lang/SecurityManager.getClassContext")
  public GuestClass[] classContext(GuestThread thread) {
    return thread.calls().stream()
        .map(Position::method)
        .filter(method -> !method.has(ACC_NATIVE) && !isMachinery(method))
        .map(method -> method.owner)
        .toArray(GuestClass[]::new);
  }
}
