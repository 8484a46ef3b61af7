package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.ArrayTransfer;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Initialization;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.guest.internal.vm.Position;
import dev.tricolor.guest.internal.vm.Throwables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stack traces. A backtrace is an array with the number of a method and a bci for each call. */
@Natives(StackTraces.ELEMENT)
public record StackTraces(GuestVm vm) {
  static final String ELEMENT = "java/lang/StackTraceElement";

  /** That of HotSpot. */
  private static final int MAX_DEPTH = 1024;

  private static final int NATIVE_LINE = -2;

  @Native(Throwables.THROWABLE + ".fillInStackTrace")
  public Local fillIn(GuestThread thread, Local exception) {
    GuestClass type = vm.heap.classOf(exception.get());
    List<Position> calls = thread.calls();
    int first = 0;
    for (String name : List.of("fillInStackTrace", "<init>")) {
      while (first < calls.size()
          && calls.get(first).method().name.equals(name)
          && type.isSubtypeOf(calls.get(first).method().owner)) {
        first++;
      }
    }
    List<Position> shown = visible(calls.subList(first, calls.size()));
    int[] backtrace = new int[2 * shown.size() + 1];
    for (int i = 0; i < shown.size(); i++) {
      backtrace[2 * i] = shown.get(i).method().number();
      backtrace[2 * i + 1] = shown.get(i).bci();
    }
    // The last element says whether the first call is the one that threw.
    backtrace[2 * shown.size()] =
        first < calls.size() && !calls.get(first).method().isHidden() ? 1 : 0;
    vm.field(Throwables.THROWABLE, "backtrace").set(exception, backtrace);
    vm.field(Throwables.THROWABLE, "depth").set(exception, shown.size());
    return exception;
  }

  private static List<Position> visible(List<Position> calls) {
    List<Position> shown = new ArrayList<>();
    for (int i = 0; i < calls.size() && shown.size() < MAX_DEPTH; i++) {
      if (!calls.get(i).method().isHidden()) {
        shown.add(calls.get(i));
      }
    }
    return shown;
  }

  /** JDK 17 passes the exception, and later ones its backtrace. */
  @Native
  public void initStackTraceElements(GuestThread thread, Local[] elements, long source) {
    int[] backtrace = backtraceOf(thread, source);
    for (int i = 0; i < elements.length; i++) {
      describe(elements[i], vm.methods.get(backtrace[2 * i]), backtrace[2 * i + 1]);
    }
  }

  private int[] backtraceOf(GuestThread thread, long source) {
    long array =
        vm.isInstance(source, Throwables.THROWABLE)
            ? vm.field(Throwables.THROWABLE, "backtrace").get(thread, source)
            : source;
    return array == 0 ? new int[1] : (int[]) ArrayTransfer.toHost(vm.heap, array);
  }

  @Native("java/lang/NullPointerException.getExtendedNPEMessage")
  public @Nullable String nullMessage(GuestThread thread, long exception) {
    int[] backtrace = backtraceOf(thread, exception);
    return backtrace[backtrace.length - 1] != 0
            && vm.methods.get(backtrace[0]).baseline() instanceof Interpreted code
        ? new NullMessage(code).at(backtrace[1])
        : null;
  }

  static Marshalling.ArrayOf elements(GuestThread thread, List<Position> calls) {
    GuestClass type = thread.vm.bootClass(ELEMENT);
    Initialization.ensure(thread, type);
    List<Local> elements = new ArrayList<>();
    for (Position call : visible(calls)) {
      elements.add(thread.keep(thread.allocate(type)));
      describe(elements.get(elements.size() - 1), call.method(), call.bci());
    }
    return new Marshalling.ArrayOf(ELEMENT, elements);
  }

  static void describe(Local element, GuestMethod method, int bci) {
    GuestThread thread = element.thread();
    GuestVm vm = thread.vm;
    GuestClass type = vm.bootClass(ELEMENT);
    GuestClass owner = method.owner;
    String file = owner.file().attributeText(owner.file().attributes(), "SourceFile");
    type.field("declaringClassObject").set(element, owner);
    type.field("declaringClass").set(element, vm.strings.literal(thread, owner.binaryName()));
    type.field("methodName").set(element, vm.strings.literal(thread, method.name));
    type.field("fileName").set(element, file == null ? null : vm.strings.literal(thread, file));
    type.field("lineNumber")
        .set(
            element,
            method.has(ACC_NATIVE)
                ? NATIVE_LINE
                : method.has(ACC_ABSTRACT)
                    ? -1
                    : new Bytecode(owner.file(), method.declaration).line(bci));
    Anchor loader = owner.namespace.loader;
    if (loader != null) {
      type.field("classLoaderName")
          .set(element, vm.field("java/lang/ClassLoader", "name").get(thread, loader.get(thread)));
    }
    long module =
        vm.field(ClassObjects.CLASS, "module").get(thread, ClassObjects.of(thread, owner));
    if (module != 0) {
      type.field("moduleName")
          .set(element, vm.field("java/lang/Module", "name").get(thread, module));
      type.field("moduleVersion").set(element, versionOf(thread, module));
    }
  }

  private static long versionOf(GuestThread thread, long module) {
    GuestVm vm = thread.vm;
    String descriptors = "java/lang/module/ModuleDescriptor";
    long descriptor = vm.field("java/lang/Module", "descriptor").get(thread, module);
    long version = descriptor == 0 ? 0 : vm.field(descriptors, "version").get(thread, descriptor);
    return version == 0 ? 0 : vm.field(descriptors + "$Version", "version").get(thread, version);
  }
}
