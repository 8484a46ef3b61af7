package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;

import dev.tricolor.guest.internal.classfile.ClassFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a class file says of the classes around and inside a class. */
public final class Nesting {
  private static final int WRITTEN_FLAGS = 0x7FFF;

  private Nesting() {}

  /**
   * A row of the attribute {@code InnerClasses}. The first three are constants, or 0.
   *
   * @param access the modifiers as the source had them
   */
  public record Inner(int inner, int outer, int simpleName, int access) {}

  public static List<Inner> innerClasses(GuestClass type) {
    List<Inner> rows = new ArrayList<>();
    if (type.hasFile()) {
      ClassFile file = type.file();
      int table = file.attribute(file.attributes(), "InnerClasses");
      for (int i = 0, at = table + 2; table != 0 && i < file.u2(table); i++, at += 8) {
        rows.add(new Inner(file.u2(at), file.u2(at + 2), file.u2(at + 4), file.u2(at + 6)));
      }
    }
    return rows;
  }

  /** The row about the class itself, if it is nested. */
  public static @Nullable Inner ownRow(GuestClass type) {
    for (Inner row : innerClasses(type)) {
      if (type.file().className(row.inner()).equals(type.file().name())) {
        return row;
      }
    }
    return null;
  }

  static int modifiers(GuestClass type) {
    if (type.component != null) {
      int visibility = ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE;
      return (modifiers(type.component) & visibility) | ACC_ABSTRACT | ACC_FINAL;
    }
    Inner row = ownRow(type);
    return (row == null ? type.access() : row.access()) & ~ACC_SUPER & WRITTEN_FLAGS;
  }

  /** The class itself, unless another that can be loaded confirms that it is the host. */
  public static GuestClass nestHost(GuestThread thread, GuestClass type) {
    if (type.isHidden || !type.hasFile()) {
      return type.host == null ? type : nestHost(thread, type.host);
    }
    ClassFile file = type.file();
    int at = file.attribute(file.attributes(), "NestHost");
    try {
      GuestClass host =
          at == 0 ? type : ClassLoading.resolve(thread, type, file.className(file.u2(at)));
      return host.sharesPackageWith(type) && listed(host, "NestMembers").contains(type.name)
          ? host
          : type;
    } catch (Thrown thrown) {
      Throwables.swallow(thread, "java/lang/LinkageError");
      return type;
    }
  }

  /** The names in an attribute of a class that lists classes. */
  public static List<String> listed(GuestClass type, String attribute) {
    List<String> names = new ArrayList<>();
    if (type.hasFile()) {
      for (int index : type.file().attributeList(type.file().attributes(), attribute)) {
        names.add(type.file().className(index));
      }
    }
    return names;
  }
}
