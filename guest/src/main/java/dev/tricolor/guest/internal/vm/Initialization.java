package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.V9;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.root.SlotTable;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of one class's initialisation, as chapter 5.5 of the JVM's specification has it. */
public final class Initialization {
  private volatile boolean done;
  private volatile @Nullable GuestThread runner;
  private boolean failed;

  /** What a later {@code NoClassDefFoundError} says of the first failure. */
  private String failure = "";

  boolean isDone() {
    return done;
  }

  void skip() {
    done = true;
  }

  /** Whether the thread may use the class without waiting. */
  public static boolean isOpenTo(GuestThread thread, GuestClass type) {
    return type.initialization.done || (type.initialization.runner == thread && isPrepared(type));
  }

  private static boolean isPrepared(GuestClass type) {
    return type.staticsRoot != 0 || type.staticLayout.isEmpty();
  }

  /** Returns once the class is initialised, or at once if this thread is initialising it. */
  public static void ensure(GuestThread thread, GuestClass type) {
    Initialization state = type.initialization;
    if (state.done || state.runner == thread) {
      return;
    }
    // The wait is in a safe region, since the thread that is waited for may need a pause.
    while (!state.tryClaim(thread)) {
      if (state.done) {
        return;
      } else if (state.hasFailed()) {
        throw state.failedBefore(thread, type);
      }
      thread.blocking.run(state::awaitEnd);
    }
    int mark = thread.mark();
    try {
      run(thread, type);
      state.end(null);
    } catch (Thrown thrown) {
      Local exception = thread.keep(thread.caught());
      state.end(describe(thread, exception));
      throw thread.throwing(
          thread.vm.isInstance(exception.get(), "java/lang/Error")
              ? exception.get()
              : thread.construct(
                  thread.vm.bootClass("java/lang/ExceptionInInitializerError"),
                  "(Ljava/lang/Throwable;)V",
                  exception));
    } finally {
      thread.release(mark);
    }
  }

  private static String describe(GuestThread thread, Local exception) {
    long name = thread.vm.field(ThreadObjects.THREAD, "name").get(thread, thread.current());
    return "Exception %s [in thread \"%s\"]"
        .formatted(
            Throwables.describe(thread, exception.get()), thread.vm.strings.read(thread, name));
  }

  private Thrown failedBefore(GuestThread thread, GuestClass type) {
    int mark = thread.mark();
    try {
      var unused = thread.raise("ExceptionInInitializerError", failure);
      Local cause = thread.keep(thread.caught());
      Thrown error = thread.raise("NoClassDefFoundError", "Could not initialize class " + type);
      return Throwables.caused(thread, error, cause);
    } finally {
      thread.release(mark);
    }
  }

  private static void run(GuestThread thread, GuestClass type) {
    prepare(thread, type);
    if (!type.isInterface()) {
      if (type.superclass != null) {
        ensure(thread, type.superclass);
      }
      ensureInterfaces(thread, type);
    }
    GuestMethod initializer = type.findMethod("<clinit>", "()V");
    if (initializer != null) {
      thread.call(initializer);
      initializer.discard();
    }
    for (GuestField field : type.fields) {
      // An older class file may assign a static final field in any of its methods.
      if (field.isStatic()
          && field.declaration.has(ACC_FINAL)
          && field.kind != ValueKind.REFERENCE
          && (type.file().version() >= V9 || field.declaration.has(ACC_SYNTHETIC))) {
        field.constant = field.getStatic(thread);
      }
    }
  }

  private static void ensureInterfaces(GuestThread thread, GuestClass type) {
    for (GuestClass each : type.interfaces) {
      ensureInterfaces(thread, each);
      for (GuestMethod method : each.methods) {
        if (!method.has(ACC_STATIC | ACC_ABSTRACT)) {
          ensure(thread, each);
          break;
        }
      }
    }
  }

  /** Makes the object of a class's static fields, and sets those that are constants. */
  public static void prepare(GuestThread thread, GuestClass type) {
    if (isPrepared(type)) {
      return;
    }
    int mark = thread.mark();
    try {
      Machine machine = thread.vm.machine;
      ObjectType layout = type.staticLayout.define(machine.types(), "class " + type, null);
      thread.vm.hierarchy.note(layout);
      Local statics = thread.keep(thread.allocate(layout, 0));
      for (GuestField field : type.fields) {
        setConstant(thread, statics, field);
      }
      synchronized (type) {
        if (type.staticsRoot == 0) {
          SlotTable roots = machine.globals().strong();
          type.staticsData = layout.dataOffset();
          type.staticsRoot = roots.slot(roots.add(statics.get()));
        }
      }
    } finally {
      thread.release(mark);
    }
  }

  private static void setConstant(GuestThread thread, Local statics, GuestField field) {
    ClassFile file = field.owner.file();
    int at = field.isStatic() ? file.attribute(field.declaration.attributes(), "ConstantValue") : 0;
    if (at != 0 && field.kind == ValueKind.REFERENCE) {
      field.set(statics, thread.vm.strings.literal(thread, file.textOf(file.u2(at))));
    } else if (at != 0) {
      field.set(statics, file.number(file.u2(at)));
    }
  }

  /** For a class of the JDK whose static fields the VM sets. */
  public static void replace(GuestThread thread, GuestClass type, Map<String, Object> values) {
    prepare(thread, type);
    for (Map.Entry<String, Object> value : values.entrySet()) {
      GuestField field = type.field(value.getKey());
      field.constant = Marshalling.toGuest(thread, value.getValue());
      field.setStatic(thread, field.constant);
    }
    type.initialization.skip();
  }

  private synchronized boolean tryClaim(GuestThread thread) {
    boolean free = runner == null && !done && !failed;
    if (free) {
      runner = thread;
    }
    return free;
  }

  private synchronized boolean hasFailed() {
    return failed;
  }

  private synchronized void awaitEnd() {
    try {
      while (runner != null) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new Halted();
    }
  }

  private synchronized void end(@Nullable String problem) {
    failed = problem != null;
    failure = Objects.requireNonNullElse(problem, "");
    done = !failed;
    runner = null;
    notifyAll();
  }
}
