package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.host.Natives;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Local;
import dev.tricolor.guest.internal.vm.Marshalling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The members of a class by reflection. A member's slot is its place in its class file. */
@Natives("java/lang/Class")
public record MemberNatives(GuestVm vm) {
  static final String ANNOTATIONS = "RuntimeVisibleAnnotations";
  static final String TYPE_ANNOTATIONS = "RuntimeVisibleTypeAnnotations";
  static final String FIELD = "java/lang/reflect/Field";

  private static final String METHOD = "java/lang/reflect/Method";
  private static final String CONSTRUCTOR = "java/lang/reflect/Constructor";
  private static final String COMPONENT = "java/lang/reflect/RecordComponent";
  private static final String PARAMETER = "java/lang/reflect/Parameter";
  private static final String POOL = "jdk/internal/reflect/ConstantPool";

  static GuestField fieldOf(Local field) {
    return ownerOf(field).fields.get(slotOf(field));
  }

  /** Of a {@code Method} or a {@code Constructor}. */
  static GuestMethod methodOf(Local executable) {
    return ownerOf(executable).methods.get(slotOf(executable));
  }

  private static GuestClass ownerOf(Local member) {
    GuestThread thread = member.thread();
    return ClassObjects.classOf(
        thread, thread.heap.classOf(member.get()).field("clazz").get(member));
  }

  private static int slotOf(Local member) {
    return (int) member.thread().heap.classOf(member.get()).field("slot").get(member);
  }

  /** Whether reflection may never write it. */
  static boolean isTrustedFinal(GuestField field) {
    GuestClass owner = field.owner;
    return field.declaration.has(ACC_FINAL)
        && (field.isStatic()
            || owner.isHidden
            || owner.file().attribute(owner.file().attributes(), "Record") != 0);
  }

  @Native
  public Marshalling.ArrayOf getDeclaredFields0(
      GuestThread thread, GuestClass type, boolean onlyPublic) {
    List<LongSupplier> fields = new ArrayList<>();
    for (GuestField field : type.fields) {
      if (!field.isInjected() && (!onlyPublic || field.declaration.has(ACC_PUBLIC))) {
        fields.add(() -> reflect(thread, field));
      }
    }
    return new Marshalling.ArrayOf(FIELD, fields);
  }

  private long reflect(GuestThread thread, GuestField field) {
    Declaration declared = field.declaration;
    ClassFile file = field.owner.file();
    return thread.construct(
        vm.bootClass(FIELD),
        "(",
        field.owner,
        vm.strings.literal(thread, field.name),
        ClassLoading.resolveDescriptor(thread, field.owner, declared.descriptor()),
        declared.access(),
        isTrustedFinal(field),
        field.owner.fields.indexOf(field),
        file.attributeText(declared.attributes(), "Signature"),
        file.attributeBytes(declared.attributes(), ANNOTATIONS));
  }

  @Native
  public Marshalling.ArrayOf getDeclaredMethods0(
      GuestThread thread, GuestClass type, boolean onlyPublic) {
    return executables(thread, type, METHOD, onlyPublic);
  }

  @Native
  public Marshalling.ArrayOf getDeclaredConstructors0(
      GuestThread thread, GuestClass type, boolean onlyPublic) {
    return executables(thread, type, CONSTRUCTOR, onlyPublic);
  }

  private Marshalling.ArrayOf executables(
      GuestThread thread, GuestClass type, String kind, boolean onlyPublic) {
    List<LongSupplier> found = new ArrayList<>();
    for (GuestMethod method : type.methods) {
      if ((kind.equals(METHOD) ? !method.name.startsWith("<") : method.isConstructor())
          && (!onlyPublic || method.has(ACC_PUBLIC))) {
        found.add(() -> reflect(thread, method));
      }
    }
    return new Marshalling.ArrayOf(kind, found);
  }

  private long reflect(GuestThread thread, GuestMethod method) {
    GuestClass owner = method.owner;
    ClassFile file = owner.file();
    int attributes = method.declaration.attributes();
    List<@Nullable Object> values = new ArrayList<>();
    values.add(owner);
    values.add(ClassLoading.resolveParameters(thread, owner, method.descriptor));
    values.add(
        Arrays.stream(file.attributeList(attributes, "Exceptions"))
            .mapToObj(index -> ClassLoading.resolve(thread, owner, file.className(index)))
            .toArray(GuestClass[]::new));
    values.add(method.declaration.access());
    values.add(owner.methods.indexOf(method));
    values.add(file.attributeText(attributes, "Signature"));
    values.add(file.attributeBytes(attributes, ANNOTATIONS));
    values.add(file.attributeBytes(attributes, "RuntimeVisibleParameterAnnotations"));
    if (!method.isConstructor()) {
      values.add(1, vm.strings.literal(thread, method.name));
      values.add(
          3, ClassLoading.resolveDescriptor(thread, owner, Descriptors.result(method.descriptor)));
      values.add(file.attributeBytes(attributes, "AnnotationDefault"));
    }
    return thread.construct(
        vm.bootClass(method.isConstructor() ? CONSTRUCTOR : METHOD), "(", values.toArray());
  }

  @Native
  public Marshalling.@Nullable ArrayOf getRecordComponents0(GuestThread thread, GuestClass type) {
    ClassFile file = type.file();
    int at = file.attribute(file.attributes(), "Record");
    List<LongSupplier> components = new ArrayList<>();
    for (int i = 0, row = at + 2;
        at != 0 && i < file.u2(at);
        i++, row = file.endOfAttributes(row + 4)) {
      Declaration declared =
          new Declaration(0, file.text(file.u2(row)), file.text(file.u2(row + 2)), row + 4);
      components.add(() -> reflect(thread, type, declared));
    }
    return at == 0 ? null : new Marshalling.ArrayOf(COMPONENT, components);
  }

  private long reflect(GuestThread thread, GuestClass owner, Declaration declared) {
    GuestClass type = vm.bootClass(COMPONENT);
    ClassFile file = owner.file();
    Local component = thread.keep(thread.construct(type, "()V"));
    GuestMethod accessor = owner.findMethod(declared.name(), "()" + declared.descriptor());
    type.field("clazz").set(component, owner);
    type.field("name").set(component, vm.strings.literal(thread, declared.name()));
    type.field("type")
        .set(component, ClassLoading.resolveDescriptor(thread, owner, declared.descriptor()));
    type.field("accessor").set(component, accessor == null ? 0 : reflect(thread, accessor));
    type.field("signature").set(component, file.attributeText(declared.attributes(), "Signature"));
    type.field("annotations")
        .set(component, file.attributeBytes(declared.attributes(), ANNOTATIONS));
    type.field("typeAnnotations")
        .set(component, file.attributeBytes(declared.attributes(), TYPE_ANNOTATIONS));
    return component.get();
  }

  @Native("java/lang/reflect/Executable.getParameters0")
  public Marshalling.@Nullable ArrayOf parameters(GuestThread thread, Local executable) {
    GuestMethod method = methodOf(executable);
    ClassFile file = method.owner.file();
    int at = file.attribute(method.declaration.attributes(), "MethodParameters");
    List<LongSupplier> parameters = new ArrayList<>();
    for (int i = 0; at != 0 && i < file.u1(at); i++) {
      int index = i;
      int row = at + 1 + 4 * i;
      String name = file.u2(row) == 0 ? null : file.text(file.u2(row));
      parameters.add(
          () ->
              thread.construct(
                  vm.bootClass(PARAMETER), "(", name, file.u2(row + 2), executable, index));
    }
    return at == 0 ? null : new Marshalling.ArrayOf(PARAMETER, parameters);
  }

  @Native("java/lang/reflect/Executable.getTypeAnnotationBytes0")
  public byte @Nullable [] methodTypeAnnotations(Local executable) {
    GuestMethod method = methodOf(executable);
    return method.owner.file().attributeBytes(method.declaration.attributes(), TYPE_ANNOTATIONS);
  }

  @Native(FIELD + ".getTypeAnnotationBytes0")
  public byte @Nullable [] fieldTypeAnnotations(Local reflected) {
    GuestField field = fieldOf(reflected);
    return field.owner.file().attributeBytes(field.declaration.attributes(), TYPE_ANNOTATIONS);
  }

  @Native
  public long getConstantPool(GuestThread thread, GuestClass type) {
    if (!type.hasFile()) {
      return 0;
    }
    Local pool = thread.keep(thread.construct(vm.bootClass(POOL), "()V"));
    vm.field(POOL, "constantPoolOop").set(pool, type);
    return pool.get();
  }

  @Native(POOL + ".getUTF8At0")
  public String text(GuestThread thread, long pool, GuestClass type, int index) {
    if (!type.file().isText(index)) {
      throw thread.raise("IllegalArgumentException", "Wrong type at constant pool index");
    }
    return type.file().text(index);
  }

  @Native({
    POOL + ".getIntAt0",
    POOL + ".getLongAt0",
    POOL + ".getFloatAt0",
    POOL + ".getDoubleAt0"
  })
  public long number(long pool, GuestClass type, int index) {
    return type.file().number(index);
  }
}
