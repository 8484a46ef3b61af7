package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Boxes;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestStrings;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.InjectedFields;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Links constants, and the calls that the guest's own {@code java.lang.invoke} has to link. */
public final class HandleLinking {
  public static final String MEMBER_NAME = "java/lang/invoke/MemberName";
  public static final String NATIVES = "java/lang/invoke/MethodHandleNatives";

  private static final String OBJECT = "java/lang/Object";

  private HandleLinking() {}

  static LinkedOperation.Constant constant(Resolution names, int index) {
    if (names.from.resolved.get(index) instanceof LinkedOperation.Constant known) {
      return known;
    }
    ClassFile file = names.file;
    int tag = file.tag(index);
    if (tag == ClassFile.CLASS_TAG) {
      GuestClass type = names.type(index);
      Anchor mirror = type.mirror;
      return new LinkedOperation.Constant(
          mirror != null ? mirror : ClassObjects.anchor(names.thread(), type), 0);
    } else if (tag == ClassFile.STRING_TAG) {
      GuestStrings strings = names.from.vm.strings;
      Anchor literal = strings.literalIfKnown(file.textOf(index));
      return new LinkedOperation.Constant(
          literal != null ? literal : strings.literal(names.thread(), file.textOf(index)), 0);
    }
    GuestThread thread = names.thread();
    long object =
        switch (tag) {
          case ClassFile.METHOD_TYPE_TAG -> methodType(thread, names.from, file.textOf(index));
          case ClassFile.HANDLE_TAG -> handle(names, index);
          default -> dynamicConstant(names, index);
        };
    char letter = letterOf(file, index);
    LinkedOperation.Constant made =
        ValueKind.of(letter) != ValueKind.REFERENCE
            ? new LinkedOperation.Constant(null, Boxes.unbox(thread, object, letter).orElseThrow())
            : new LinkedOperation.Constant(object == 0 ? null : Anchor.of(thread, object), 0);
    names.from.resolved.compareAndSet(index, null, made);
    return (LinkedOperation.Constant) Objects.requireNonNull(names.from.resolved.get(index));
  }

  private static char letterOf(ClassFile file, int index) {
    int tag = file.tag(index);
    return tag == ClassFile.DYNAMIC_TAG
        ? file.member(index).descriptor().charAt(0)
        : tag <= ClassFile.DOUBLE_TAG ? "IFJD".charAt(tag - ClassFile.INTEGER_TAG) : 'L';
  }

  /** A constant as an object, which is made when it is asked for. */
  private static LongSupplier boxed(Resolution names, int index) {
    GuestThread thread = names.thread();
    boolean isNumber = names.file.tag(index) <= ClassFile.DOUBLE_TAG;
    return () ->
        Boxes.box(
            thread,
            letterOf(names.file, index),
            isNumber ? names.file.number(index) : constant(names, index).apply(thread, thread.top));
  }

  public static long methodType(GuestThread thread, GuestClass from, String descriptor) {
    return thread.call(
        upcall(thread, "findMethodHandleType"),
        ClassLoading.resolveDescriptor(thread, from, Descriptors.result(descriptor)),
        ClassLoading.resolveParameters(thread, from, descriptor));
  }

  /** A {@code MethodType} or a {@code Class}, which is made when it is asked for. */
  private static LongSupplier typeOf(Resolution names, MemberSymbol member) {
    GuestThread thread = names.thread();
    String type = member.descriptor();
    return () ->
        type.startsWith("(")
            ? methodType(thread, names.from, type)
            : ClassObjects.of(thread, ClassLoading.resolveDescriptor(thread, names.from, type));
  }

  private static long handle(Resolution names, int index) {
    MemberSymbol member = names.file.member(names.file.handleTarget(index));
    GuestThread thread = names.thread();
    return thread.call(
        upcall(thread, "linkMethodHandleConstant"),
        names.from,
        names.file.handleKind(index),
        names.type(member.owner()),
        thread.vm.strings.literal(thread, member.name()),
        typeOf(names, member));
  }

  private static long dynamicConstant(Resolution names, int index) {
    DynamicSite site = new DynamicSite(names.file, names.file.member(index));
    return bootstrap(names, "linkDynamicConstant", site, List.of());
  }

  static LinkedOperation dynamicCall(Resolution names, DynamicSite site) {
    Local appendix = newAppendix(names.thread());
    return invoker(bootstrap(names, "linkCallSite", site, List.of(appendix)), appendix);
  }

  private static long bootstrap(Resolution names, String name, DynamicSite site, List<Local> more) {
    GuestMethod upcall = upcall(names.thread(), name);
    List<LongSupplier> constants = new ArrayList<>();
    for (int argument : site.arguments()) {
      constants.add(boxed(names, argument));
    }
    List<Object> values = new ArrayList<>(List.of(names.from));
    // JDK 17 also takes the index of the constant, and only traces it.
    if (upcall.arguments()[1] == ValueKind.INT) {
      values.add(0);
    }
    values.add(boxed(names, site.bootstrapHandle()));
    values.add(site.symbol().name());
    values.add(typeOf(names, site.symbol()));
    values.add(new Marshalling.ArrayOf(OBJECT, constants));
    values.addAll(more);
    return names.thread().call(upcall, values.toArray());
  }

  /**
   * A call of {@code MethodHandle} or {@code VarHandle} whose descriptor is the caller's choice.
   */
  static LinkedOperation polymorphicCall(Resolution names, GuestClass owner, MemberSymbol symbol) {
    LinkedOperation primitive = primitiveCall(owner.vm, symbol.name(), symbol.descriptor());
    if (primitive != null) {
      return primitive;
    }
    GuestThread thread = names.thread();
    Local appendix = newAppendix(thread);
    GuestMethod link = upcall(thread, "linkMethod");
    LinkedOperation general =
        invoker(
            thread.call(
                link,
                names.from,
                H_INVOKEVIRTUAL,
                owner,
                symbol.name(),
                typeOf(names, symbol),
                appendix),
            appendix);
    GuestClass returned =
        ClassLoading.resolveDescriptor(thread, names.from, Descriptors.result(symbol.descriptor()));
    return owner.name.endsWith("VarHandle") ? new HandleAccess(general, symbol, returned) : general;
  }

  /** One of the calls from which the JDK builds all that method handles do, or else null. */
  public static @Nullable LinkedOperation primitiveCall(
      GuestVm vm, String name, String descriptor) {
    if (name.equals("invokeBasic")) {
      return new LinkedOperation.HandleEntry(vm);
    }
    return name.startsWith("linkTo")
        ? new LinkedOperation.MemberCall(vm, name, Descriptors.parameters(descriptor).size())
        : null;
  }

  private static Local newAppendix(GuestThread thread) {
    return thread.keep(thread.allocateArray(thread.vm.bootClass(OBJECT).arrayType(), 1));
  }

  private static LinkedOperation invoker(long member, Local appendix) {
    GuestThread thread = appendix.thread();
    long number = thread.vm.field(MEMBER_NAME, InjectedFields.NUMBER).get(thread, member);
    long extra = thread.heap.load(thread, appendix.get(), Shape.ELEMENTS, 0);
    return new LinkedOperation.DirectCall(
        thread.vm.methods.get((int) number), extra == 0 ? null : Anchor.of(thread, extra));
  }

  private static GuestMethod upcall(GuestThread thread, String name) {
    return thread.vm.method(NATIVES, name, "(");
  }
}
