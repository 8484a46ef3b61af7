package dev.tricolor.guest.internal.natives;

import static dev.tricolor.guest.internal.host.Native.Mode.DIRECT;
import static dev.tricolor.guest.internal.host.Native.Mode.LEAF;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.link.RuntimeCalls;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import dev.tricolor.guest.internal.vm.Nesting;
import dev.tricolor.guest.internal.vm.Subtypes;
import dev.tricolor.guest.internal.vm.Throwables;
import dev.tricolor.guest.internal.vm.Thrown;
import dev.tricolor.guest.internal.vm.WellKnown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code Class} says of itself, apart from its members. */
@Natives("java/lang/Class")
public record ClassNatives(GuestVm vm, WellKnown known) {
  @Native(mode = LEAF)
  public boolean isInstance(long mirror, long object) {
    if (object == 0) {
      return false;
    }
    GuestClass type = known.classOf(mirror);
    Subtypes subtypes = type.subtypes();
    return known.heap().isSubtype(object, subtypes.table(), subtypes.bit());
  }

  @Native(mode = DIRECT)
  public boolean isAssignableFrom(GuestThread thread, long top, long mirror, long other) {
    if (other == 0) {
      throw RuntimeCalls.nullPointer(thread, top);
    }
    return mirror == other
        || ClassObjects.classOf(thread, other).isSubtypeOf(ClassObjects.classOf(thread, mirror));
  }

  @Native(mode = LEAF)
  public boolean isArray(long mirror) {
    return known.classOf(mirror).component != null;
  }

  @Native(mode = LEAF)
  public boolean isInterface(long mirror) {
    return known.classOf(mirror).isInterface();
  }

  @Native(mode = LEAF)
  public boolean isPrimitive(long mirror) {
    return known.classOf(mirror).isPrimitive();
  }

  @Native(mode = LEAF)
  public boolean isHidden(long mirror) {
    return known.classOf(mirror).isHidden;
  }

  @Native(mode = DIRECT)
  public long getSuperclass(GuestThread thread, long top, long mirror) {
    thread.top = top;
    GuestClass type = ClassObjects.classOf(thread, mirror);
    return type.superclass == null || type.isInterface()
        ? 0
        : ClassObjects.of(thread, type.superclass);
  }

  @Native(mode = LEAF)
  public int getModifiers(long mirror) {
    return known.classOf(mirror).modifiers();
  }

  @Native(
      value = {"getClassAccessFlagsRaw0", "jdk/internal/reflect/Reflection.getClassAccessFlags"},
      mode = LEAF)
  public int accessFlags(long mirror) {
    return known.classOf(mirror).access();
  }

  @Native
  public int getClassFileVersion0(GuestClass type) {
    return type.hasFile()
        ? type.file().minorVersion() << 16 | type.file().version()
        : getClassFileVersion0(vm.bootClass("java/lang/Object"));
  }

  @Native
  public GuestClass getPrimitiveClass(String name) {
    return vm.primitive(name);
  }

  @Native
  public long initClassName(GuestThread thread, Local mirror) {
    String name = ClassObjects.classOf(thread, mirror.get()).binaryName();
    GuestField field = vm.field(ClassObjects.CLASS, "name");
    field.set(mirror, vm.strings.literal(thread, name));
    return field.get(mirror);
  }

  @Native
  public GuestClass[] getInterfaces0(GuestClass type) {
    return type.interfaces.toArray(new GuestClass[0]);
  }

  @Native
  public long getProtectionDomain0(Local mirror) {
    return vm.field(ClassObjects.CLASS, "protectionDomain").get(mirror);
  }

  @Native
  public long getSigners(GuestThread thread, Local mirror) {
    long signers = vm.field(ClassObjects.CLASS, "signers").get(mirror);
    return signers == 0 ? 0 : thread.copy(signers);
  }

  @Native
  public void setSigners(Local mirror, @Nullable Local signers) {
    vm.field(ClassObjects.CLASS, "signers").set(mirror, signers);
  }

  @Native
  public @Nullable String getGenericSignature0(GuestClass type) {
    return type.hasFile() ? type.file().attributeText(type.file().attributes(), "Signature") : null;
  }

  @Native
  public byte @Nullable [] getRawAnnotations(GuestClass type) {
    return attribute(type, MemberNatives.ANNOTATIONS);
  }

  @Native
  public byte @Nullable [] getRawTypeAnnotations(GuestClass type) {
    return attribute(type, MemberNatives.TYPE_ANNOTATIONS);
  }

  private static byte @Nullable [] attribute(GuestClass type, String name) {
    return type.hasFile() ? type.file().attributeBytes(type.file().attributes(), name) : null;
  }

  @Native
  public boolean isRecord0(GuestClass type) {
    return attribute(type, "Record") != null;
  }

  @Native
  public @Nullable GuestClass getDeclaringClass0(GuestThread thread, GuestClass type) {
    Nesting.Inner row = type.isHidden ? null : Nesting.ownRow(type);
    return row == null || row.outer() == 0 ? null : named(thread, type, row.outer());
  }

  @Native
  public @Nullable String getSimpleBinaryName0(GuestClass type) {
    Nesting.Inner row = Nesting.ownRow(type);
    return row == null || row.simpleName() == 0 ? null : type.file().text(row.simpleName());
  }

  @Native
  public GuestClass[] getDeclaredClasses0(GuestThread thread, GuestClass type) {
    return Nesting.innerClasses(type).stream()
        .filter(row -> row.outer() != 0 && type.file().className(row.outer()).equals(type.name))
        .map(row -> named(thread, type, row.inner()))
        .toArray(GuestClass[]::new);
  }

  @Native
  public Marshalling.@Nullable ArrayOf getEnclosingMethod0(GuestThread thread, GuestClass type) {
    int at =
        type.hasFile() ? type.file().attribute(type.file().attributes(), "EnclosingMethod") : 0;
    if (at == 0) {
      return null;
    }
    ClassFile file = type.file();
    MemberSymbol method = file.u2(at + 2) == 0 ? null : file.nameAndType(0, file.u2(at + 2));
    return new Marshalling.ArrayOf(
        "java/lang/Object",
        Arrays.<@Nullable Object>asList(
            named(thread, type, file.u2(at)),
            method == null ? null : method.name(),
            method == null ? null : method.descriptor()));
  }

  private static GuestClass named(GuestThread thread, GuestClass from, int constant) {
    return ClassLoading.resolve(thread, from, from.file().className(constant));
  }

  @Native
  public GuestClass getNestHost0(GuestThread thread, GuestClass type) {
    return Nesting.nestHost(thread, type);
  }

  @Native("jdk/internal/reflect/Reflection.areNestMates")
  public boolean areNestMates(GuestThread thread, GuestClass one, GuestClass other) {
    return Nesting.nestHost(thread, one) == Nesting.nestHost(thread, other);
  }

  @Native
  public GuestClass[] getNestMembers0(GuestThread thread, GuestClass type) {
    GuestClass host = Nesting.nestHost(thread, type);
    return Stream.concat(Stream.of(host), loadable(thread, host, "NestMembers").stream())
        .toArray(GuestClass[]::new);
  }

  @Native
  public GuestClass @Nullable [] getPermittedSubclasses0(GuestThread thread, GuestClass type) {
    String attribute = "PermittedSubclasses";
    return attribute(type, attribute) == null
        ? null
        : loadable(thread, type, attribute).toArray(new GuestClass[0]);
  }

  private static List<GuestClass> loadable(GuestThread thread, GuestClass type, String attribute) {
    List<GuestClass> loaded = new ArrayList<>();
    for (String name : Nesting.listed(type, attribute)) {
      try {
        loaded.add(ClassLoading.resolve(thread, type, name));
      } catch (Thrown thrown) {
        Throwables.swallow(thread, "java/lang/LinkageError");
      }
    }
    return loaded;
  }

  @Native("java/io/ObjectStreamClass.hasStaticInitializer")
  public boolean hasStaticInitializer(GuestClass type) {
    return type.findMethod("<clinit>", "()V") != null;
  }
}
