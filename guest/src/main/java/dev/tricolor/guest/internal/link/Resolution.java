package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the constants of one class, and checks that the class may use what they name. Without a
 * thread it gives up wherever it would have to run guest code, allocate or throw.
 */
final class Resolution {

  final GuestClass from;
  final ClassFile file;
  private final @Nullable GuestThread thread;

  /** The step needs a thread. */
  static final class NotYet extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotYet() {
      super(null, null, false, false);
    }
  }

  Resolution(GuestClass from, @Nullable GuestThread thread) {
    this.from = from;
    this.thread = thread;
    file = from.file();
  }

  GuestThread thread() {
    if (thread == null) {
      throw new NotYet();
    }
    return thread;
  }

  GuestClass type(int index) {
    if (from.resolved.get(index) instanceof GuestClass known) {
      return known;
    }
    String name = file.className(index);
    GuestClass type = ClassLoading.loaded(from, name);
    type = type != null ? type : ClassLoading.resolve(thread(), from, name);
    if (!type.has(ACC_PUBLIC) && !from.isPrivileged && !from.sharesPackageWith(type)) {
      throw thread()
          .raise("IllegalAccessError", "failed to access class " + type + " from class " + from);
    }
    from.resolved.set(index, type);
    return type;
  }

  GuestField field(int index) {
    if (from.resolved.get(index) instanceof GuestField known) {
      return known;
    }
    MemberSymbol symbol = file.member(index);
    GuestField field =
        Dispatch.resolveField(type(symbol.owner()), symbol.name(), symbol.descriptor());
    if (field == null) {
      throw thread().raise("NoSuchFieldError", symbol.name());
    }
    checkAccess(field.owner, field.declaration, "field");
    from.resolved.set(index, field);
    return field;
  }

  GuestMethod method(int index) {
    if (from.resolved.get(index) instanceof GuestMethod known) {
      return known;
    }
    MemberSymbol symbol = file.member(index);
    GuestClass owner = type(symbol.owner());
    if (!from.isPrivileged
        && owner.isInterface() != (file.tag(index) == ClassFile.INTERFACE_METHOD_TAG)) {
      throw thread()
          .raise(
              "IncompatibleClassChangeError",
              owner.isInterface()
                  ? "Found interface " + owner + ", but class was expected"
                  : "Found class " + owner + ", but interface was expected");
    }
    GuestMethod method = Dispatch.resolveMethod(owner, symbol.name(), symbol.descriptor());
    if (method == null) {
      throw thread()
          .raise(
              "NoSuchMethodError",
              Descriptors.sourceForm(owner.binaryName(), symbol.name(), symbol.descriptor()));
    }
    checkAccess(method.owner, method.declaration, "method");
    from.resolved.set(index, method);
    return method;
  }

  private void checkAccess(GuestClass owner, Declaration member, String what) {
    boolean allowed =
        member.has(ACC_PUBLIC)
            || from.isPrivileged
            || from == owner
            || (member.has(ACC_PROTECTED) && from.isSubtypeOf(owner))
            || (from.sharesPackageWith(owner)
                && (!member.has(ACC_PRIVATE) || nestName(from).equals(nestName(owner))));
    if (!allowed) {
      throw thread()
          .raise(
              "IllegalAccessError",
              "class %s tried to access %s %s.%s".formatted(from, what, owner, member.name()));
    }
  }

  private static String nestName(GuestClass type) {
    if (type.host != null) {
      return nestName(type.host);
    }
    ClassFile file = type.file();
    int at = type.isHidden ? 0 : file.attribute(file.attributes(), "NestHost");
    return at == 0 ? type.name : file.className(file.u2(at));
  }
}
