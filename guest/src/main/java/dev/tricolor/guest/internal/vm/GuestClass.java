package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.tricolor.guest.internal.classfile.Bytecode;
import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.runtime.internal.object.ObjectType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A class, an interface, an array type or a primitive type of a guest. */
public final class GuestClass {
  public final GuestVm vm;
  public final Namespace namespace;

  /** As a class file writes it. A hidden class has a suffix that makes it unique. */
  public final String name;

  /** The first letter of its descriptor. */
  public final char letter;

  public final @Nullable GuestClass superclass;
  public final List<GuestClass> interfaces;
  public final @Nullable GuestClass component;
  public final boolean isHidden;
  public final List<GuestField> fields = new ArrayList<>();
  public final List<GuestMethod> methods = new ArrayList<>();

  /** What its constants have been resolved to, by their indexes. */
  public final AtomicReferenceArray<@Nullable Object> resolved;

  /** All of them, and itself. */
  final Set<GuestClass> supertypes = new LinkedHashSet<>();

  final FieldLayout layout;
  final FieldLayout staticLayout;
  final boolean hasFinalizer;
  final Map<GuestMethod, GuestMethod> selected = new ConcurrentHashMap<>();
  final Initialization initialization = new Initialization();

  private final @Nullable ClassFile file;
  private final int access;
  private int modifiers = -1;
  private volatile @Nullable GuestClass arrayType;
  private @Nullable Subtypes subtypes;

  /** Its type on the heap, and that type's number, once it can have instances. */
  public volatile @Nullable ObjectType type;

  public int number;

  /** For an array of references that can have instances. */
  Subtypes elements = Subtypes.NONE;

  /** Its {@code Class} object. It is there before any instance is. */
  public @Nullable Anchor mirror;

  /** The root that holds the object of its static fields, and where the primitives start in it. */
  public volatile long staticsRoot;

  public int staticsData;

  /** For a hidden class: the class whose nest it joined, or for which the runtime made it. */
  public @Nullable GuestClass host;

  /** Whether it may name any member of any class. */
  public boolean isPrivileged;

  GuestClass(
      Namespace namespace,
      ClassFile file,
      String name,
      @Nullable GuestClass superclass,
      List<GuestClass> interfaces) {
    this.vm = namespace.vm;
    this.namespace = namespace;
    this.file = file;
    this.name = name;
    this.superclass = superclass;
    this.interfaces = interfaces;
    letter = 'L';
    component = null;
    access = file.access();
    isHidden = !name.equals(file.name());
    resolved = new AtomicReferenceArray<>(file.constantCount());
    isPrivileged = namespace.isJdks() || (superclass != null && isMagic(superclass));
    inherit();
    List<GuestField> statics = new ArrayList<>();
    List<GuestField> others = new ArrayList<>();
    for (Declaration declaration : InjectedFields.addTo(file, namespace)) {
      GuestField field = new GuestField(this, declaration);
      fields.add(field);
      if (!field.isReferent()) {
        (field.isStatic() ? statics : others).add(field);
      }
    }
    for (Declaration declaration : file.methods()) {
      methods.add(new GuestMethod(this, declaration));
    }
    layout = (superclass == null ? FieldLayout.EMPTY : superclass.layout).extend(others, vm.heap);
    staticLayout = FieldLayout.EMPTY.extend(statics, vm.heap);
    GuestMethod finalizer = findMethod("finalize", "()V");
    hasFinalizer =
        (finalizer == null || finalizer.has(ACC_STATIC | ACC_ABSTRACT | ACC_NATIVE))
            ? (superclass != null && superclass.hasFinalizer)
            : new Bytecode(file, finalizer.declaration).length() > 1;
  }

  /** A primitive type if there is no component. */
  GuestClass(Namespace namespace, String name, char letter, @Nullable GuestClass component) {
    this.vm = namespace.vm;
    this.namespace = namespace;
    this.name = name;
    this.letter = letter;
    this.component = component;
    file = null;
    isHidden = false;
    resolved = new AtomicReferenceArray<>(0);
    layout = FieldLayout.EMPTY;
    staticLayout = FieldLayout.EMPTY;
    hasFinalizer = false;
    access =
        ACC_FINAL
            | ACC_ABSTRACT
            | (component == null ? ACC_PUBLIC : (component.access & ACC_PUBLIC));
    superclass = component == null ? null : vm.bootClass("java/lang/Object");
    interfaces =
        component == null
            ? List.of()
            : List.of(vm.bootClass("java/lang/Cloneable"), vm.bootClass("java/io/Serializable"));
    inherit();
    initialization.skip();
  }

  /** The reflection of JDK 17 generates subclasses of this, which HotSpot does not check. */
  private static boolean isMagic(GuestClass type) {
    return type.name.equals("jdk/internal/reflect/MagicAccessorImpl")
        || (type.superclass != null && isMagic(type.superclass));
  }

  private void inherit() {
    supertypes.add(this);
    if (superclass != null) {
      supertypes.addAll(superclass.supertypes);
    }
    for (GuestClass each : interfaces) {
      supertypes.addAll(each.supertypes);
    }
  }

  public GuestClass arrayType() {
    GuestClass known = arrayType;
    if (known != null) {
      return known;
    }
    GuestClass array = new GuestClass(namespace, "[" + descriptor(), '[', this);
    for (GuestClass supertype : supertypes) {
      if (supertype != this) {
        array.supertypes.add(supertype.arrayType());
      }
    }
    synchronized (this) {
      if (arrayType == null) {
        arrayType = array;
      }
      return arrayType;
    }
  }

  /** Its type on the heap. A safepoint, the first time. */
  public ObjectType instantiable(GuestThread thread) {
    ObjectType known = type;
    if (known == null || mirror == null) {
      known = vm.hierarchy.admit(this);
      ClassObjects.of(thread, this);
    }
    return known;
  }

  /** The object of its static fields, which {@link Initialization#prepare} has made. */
  public long statics(GuestThread thread) {
    return vm.heap.rooted(thread, staticsRoot);
  }

  public boolean isInitialized() {
    return initialization.isDone();
  }

  public boolean hasFinalizer() {
    return hasFinalizer;
  }

  public boolean hasFile() {
    return file != null;
  }

  public ClassFile file() {
    return Objects.requireNonNull(file, name);
  }

  public int access() {
    return access;
  }

  /** As the source had them. */
  public int modifiers() {
    if (modifiers < 0) {
      modifiers = Nesting.modifiers(this);
    }
    return modifiers;
  }

  public boolean has(int flag) {
    return (access & flag) != 0;
  }

  public boolean isInterface() {
    return has(ACC_INTERFACE);
  }

  public boolean isPrimitive() {
    return letter != 'L' && letter != '[';
  }

  /** Whether no other type can ever be a subtype of it. */
  public boolean isExact() {
    return component != null ? component.isExact() : has(ACC_FINAL);
  }

  /** For a test that must be quick. It is made when it is first asked for. */
  public Subtypes subtypes() {
    Subtypes known = subtypes;
    if (known == null) {
      known = vm.hierarchy.subtypesOf(this);
      subtypes = known;
    }
    return known;
  }

  public boolean isSubtypeOf(GuestClass other) {
    return this == other || supertypes.contains(other);
  }

  public String descriptor() {
    return letter == 'L' ? "L" + name + ";" : letter == '[' ? name : String.valueOf(letter);
  }

  /** As {@code Class.getName} gives it. */
  public String binaryName() {
    return name.replace('/', '.').replace(ClassLoading.HIDDEN_SUFFIX, "/0x");
  }

  public String sourceName() {
    return component == null ? binaryName() : component.sourceName() + "[]";
  }

  public String packageName() {
    return component != null
        ? component.packageName()
        : name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }

  public boolean sharesPackageWith(GuestClass other) {
    return namespace == other.namespace && packageName().equals(other.packageName());
  }

  /** One that the class itself declares. */
  public @Nullable GuestMethod findMethod(String name, String descriptor) {
    int hash = name.hashCode();
    for (int i = 0; i < methods.size(); i++) {
      GuestMethod method = methods.get(i);
      if (method.name.hashCode() == hash
          && method.name.equals(name)
          && method.descriptor.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  public @Nullable GuestField findField(String name) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name.equals(name)) {
        return fields.get(i);
      }
    }
    return null;
  }

  /** The first method of the JDK's with this name, and a descriptor that starts like this. */
  public GuestMethod method(String name, String descriptorStart) {
    for (GuestMethod method : methods) {
      if (method.name.equals(name) && method.descriptor.startsWith(descriptorStart)) {
        return method;
      }
    }
    throw Unsupported.jdk(this, name + descriptorStart);
  }

  /** A field of the JDK's. */
  public GuestField field(String name) {
    GuestField field = findField(name);
    if (field == null) {
      throw Unsupported.jdk(this, name);
    }
    return field;
  }

  @Override
  public String toString() {
    return binaryName();
  }
}
