package dev.tricolor.guest.internal.launch;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.MethodParser;
import dev.tricolor.guest.internal.host.Bindings;
import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.link.HandleLinking;
import dev.tricolor.guest.internal.link.Linker;
import dev.tricolor.guest.internal.natives.ArrayCopies;
import dev.tricolor.guest.internal.natives.ArrayNatives;
import dev.tricolor.guest.internal.natives.ClassNatives;
import dev.tricolor.guest.internal.natives.Forwarded;
import dev.tricolor.guest.internal.natives.HandleNatives;
import dev.tricolor.guest.internal.natives.Intrinsics;
import dev.tricolor.guest.internal.natives.LoaderNatives;
import dev.tricolor.guest.internal.natives.ManagementNatives;
import dev.tricolor.guest.internal.natives.MemberNatives;
import dev.tricolor.guest.internal.natives.ObjectNatives;
import dev.tricolor.guest.internal.natives.OrderedAccess;
import dev.tricolor.guest.internal.natives.ReferenceNatives;
import dev.tricolor.guest.internal.natives.ReflectiveCalls;
import dev.tricolor.guest.internal.natives.StackTraces;
import dev.tricolor.guest.internal.natives.StackWalks;
import dev.tricolor.guest.internal.natives.SystemNatives;
import dev.tricolor.guest.internal.natives.ThreadNatives;
import dev.tricolor.guest.internal.natives.UnsafeAccess;
import dev.tricolor.guest.internal.natives.UnsafeNatives;
import dev.tricolor.guest.internal.translate.Translator;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestHeap;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestReferences;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Unsupported;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses how each of a guest's methods runs at first: by the host's code, or interpreted. */
final class Engine {
  /**
   * Static methods on primitives that cannot fail. The host's own are faster, and give HotSpot's
   * bits.
   */
  private static final Map<String, Set<String>> PURE =
      Map.of(
          "java/lang/Math",
          words(
              "sqrt cbrt sin cos tan tanh log log10 exp pow floor ceil rint fma multiplyHigh abs min max round"),
          "java/lang/StrictMath",
          words(
              "sqrt sin cos tan asin acos atan atan2 sinh cosh tanh log log10 log1p expm1 IEEEremainder"),
          "java/lang/Integer",
          words("bitCount numberOfLeadingZeros numberOfTrailingZeros reverseBytes"),
          "java/lang/Long",
          words("bitCount numberOfLeadingZeros numberOfTrailingZeros reverseBytes"),
          "java/lang/Float",
          words("floatToRawIntBits intBitsToFloat"),
          "java/lang/Double",
          words("doubleToRawLongBits longBitsToDouble"),
          "java/lang/System",
          words("nanoTime currentTimeMillis"),
          "java/lang/Thread",
          words("onSpinWait"));

  private final Translator translator = new Translator();
  private final Linker linker =
      new Linker(method -> method.baseline() instanceof Interpreted code ? code.graph : null);
  private final Bindings bindings;

  private Engine(GuestVm vm, List<Object> more) {
    GuestHeap heap = vm.heap;
    UnsafeAccess access = new UnsafeAccess(heap, heap.memory());
    SystemNatives system = new SystemNatives(vm);
    List<Object> natives = new ArrayList<>(more);
    Collections.addAll(
        natives,
        new ObjectNatives(heap, vm.bootClass("java/lang/Cloneable")),
        new ArrayCopies(heap, vm.machine.options().copyRun()),
        new ArrayNatives(heap),
        new ClassNatives(vm, vm.known()),
        new Intrinsics(heap, heap.memory()),
        new MemberNatives(vm),
        new ReflectiveCalls(vm),
        new LoaderNatives(vm),
        new HandleNatives(vm),
        access,
        new UnsafeNatives(vm, access),
        ThreadNatives.of(vm),
        new ReferenceNatives(vm, GuestReferences.of(vm)),
        new StackTraces(vm),
        StackWalks.of(vm),
        system,
        new ManagementNatives(vm, system));
    bindings =
        new Bindings(natives, vm.options.threshold() == 0 ? method -> {} : translator::translate);
  }

  /** Makes a guest runnable. The launcher may bring native methods of its own. */
  static Translator install(GuestVm vm, List<Object> natives) {
    Engine engine = new Engine(vm, natives);
    vm.runWith(engine::prepare);
    return engine.translator;
  }

  private static Set<String> words(String names) {
    return Set.of(names.split(" "));
  }

  private Code prepare(GuestMethod method) {
    boolean isJdks = method.owner.namespace.isJdks();
    Code bound = bindings.find(method);
    Graph ordered = isJdks ? OrderedAccess.graphOf(method, linker) : null;
    if (bound != null) {
      return bound;
    } else if (ordered != null) {
      return new Interpreted(method, ordered, linker, translator);
    } else if (isJdks && PURE.getOrDefault(method.owner.name, Set.of()).contains(method.name)) {
      return bindings.leaf(method, Forwarded.twinOf(method));
    } else if (method.has(ACC_ABSTRACT)) {
      return failing(method, "AbstractMethodError", method.toString());
    } else if (method.has(ACC_NATIVE)) {
      return isJdks
          ? prepareNative(method)
          : failing(method, "UnsatisfiedLinkError", method.sourceForm());
    }
    try {
      Graph graph = MethodParser.build(method.owner.file(), method.declaration, isJdks);
      return new Interpreted(method, graph, linker, translator);
    } catch (RuntimeException malformed) {
      return failing(method, "VerifyError", method + " is malformed: " + malformed.getMessage());
    }
  }

  private static Code prepareNative(GuestMethod method) {
    if (Dispatch.polymorphic(method.owner, method.name) != null) {
      Code primitive = HandleLinking.primitiveCall(method.owner.vm, method.name, method.descriptor);
      String message = "cannot reflectively invoke " + method.owner.name.replaceAll(".*/", "");
      return primitive != null
          ? primitive
          : failing(method, "UnsupportedOperationException", message);
    } else if (method.name.equals("registerNatives")) {
      return new Code() {
        @Override
        public long apply(GuestThread thread, long fp) {
          return 0;
        }
      };
    }
    Code forwarded = Forwarded.find(method);
    return forwarded != null
        ? forwarded
        : HostMethod.failing(
            method,
            thread -> Unsupported.feature("the native method " + method.owner + "." + method.name));
  }

  private static Code failing(GuestMethod method, String error, String message) {
    return HostMethod.failing(method, thread -> thread.raise(error, message));
  }
}
