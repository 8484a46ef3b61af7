package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.vm.Boxes;
import dev.tricolor.guest.internal.vm.GuestClass;
import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Spins the class of a lambda, with the fields and methods that the JDK's own would have. */
final class Lambdas {
  private static final Set<String> BOOTSTRAPS =
      Set.of(
          "java/lang/invoke/LambdaMetafactory.metafactory",
          "java/lang/invoke/LambdaMetafactory.altMetafactory");
  private static final Type SERIALIZED = Type.getType(SerializedLambda.class);
  private static final String SUFFIX = "$$Lambda";
  private static final String INSTANCE = "INSTANCE";
  private static final Type OBJECT = Type.getType(Object.class);

  private final DynamicSite site;
  private final ClassFile file;
  private final Type self;
  private final Type face;
  private final Type[] captured;
  private final int[] arguments;
  private final ClassWriter writer;

  /** The descriptors of the methods that it implements. */
  private final Set<String> erasures = new LinkedHashSet<>();

  private final boolean isSerializable;

  private Lambdas(DynamicSite site, boolean inheritsSerializable) {
    this.site = site;
    file = site.file();
    self = Type.getObjectType(file.name() + SUFFIX);
    face = Type.getReturnType(site.symbol().descriptor());
    captured = Type.getArgumentTypes(site.symbol().descriptor());
    arguments = site.arguments();
    Set<String> interfaces = new LinkedHashSet<>(List.of(face.getInternalName()));
    erasures.add(file.textOf(arguments[0]));
    // The longer form has flags, and then a counted list of markers and one of bridges.
    long flags = arguments.length > 3 ? file.number(arguments[3]) : 0;
    int next = (flags & LambdaMetafactory.FLAG_MARKERS) == 0 ? 4 : readList(4, interfaces);
    if ((flags & LambdaMetafactory.FLAG_BRIDGES) != 0) {
      readList(next, erasures);
    }
    isSerializable = (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    if (isSerializable && !inheritsSerializable) {
      interfaces.add(Type.getInternalName(Serializable.class));
    }
    writer = site.newClass(SUFFIX, interfaces);
  }

  private int readList(int start, Set<String> into) {
    int end = start + 1 + (int) file.number(arguments[start]);
    for (int i = start + 1; i < end; i++) {
      into.add(file.textOf(arguments[i]));
    }
    return end;
  }

  static boolean canSpin(DynamicSite site) {
    return BOOTSTRAPS.contains(site.bootstrap())
        && site.file().tag(site.arguments()[1]) == ClassFile.HANDLE_TAG;
  }

  /** The class is that of the interface. */
  static byte[] spin(DynamicSite site, GuestClass face) {
    Lambdas lambda = new Lambdas(site, face.isSubtypeOf(face.vm.bootClass("java/io/Serializable")));
    lambda.constructor();
    lambda.factory();
    lambda.erasures.forEach(each -> lambda.body(Type.getMethodType(each)));
    if (lambda.isSerializable) {
      lambda.writeReplace();
    }
    return lambda.writer.toByteArray();
  }

  private String constructorType() {
    return Type.getMethodDescriptor(Type.VOID_TYPE, captured);
  }

  private static String field(int index) {
    return "arg$" + (index + 1);
  }

  private void constructor() {
    GeneratorAdapter code = DynamicSite.newMethod(writer, ACC_PRIVATE, "<init>", constructorType());
    for (int i = 0; i < captured.length; i++) {
      writer.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
    code.endMethod();
  }

  /** A lambda that captures nothing has one instance. */
  private void factory() {
    int access = ACC_PRIVATE | ACC_STATIC;
    GeneratorAdapter code =
        DynamicSite.newMethod(writer, access, DynamicSite.FACTORY, site.symbol().descriptor());
    if (captured.length > 0) {
      create(code);
    } else {
      writer.visitField(access | ACC_FINAL, INSTANCE, face.getDescriptor(), null, null);
      code.getStatic(self, INSTANCE, face);
      GeneratorAdapter once = DynamicSite.newMethod(writer, ACC_STATIC, "<clinit>", "()V");
      create(once);
      once.putStatic(self, INSTANCE, face);
      once.returnValue();
      once.endMethod();
    }
    code.returnValue();
    code.endMethod();
  }

  private void create(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.visitMethodInsn(INVOKESPECIAL, self.getInternalName(), "<init>", constructorType(), false);
  }

  private void writeReplace() {
    MemberSymbol target = file.member(file.handleTarget(arguments[1]));
    GeneratorAdapter code =
        DynamicSite.newMethod(
            writer, ACC_PRIVATE | ACC_FINAL, "writeReplace", "()" + OBJECT.getDescriptor());
    code.newInstance(SERIALIZED);
    code.dup();
    code.push(Type.getObjectType(file.name()));
    Stream.of(face.getInternalName(), site.symbol().name(), file.textOf(arguments[0]))
        .forEach(code::push);
    code.push(file.handleKind(arguments[1]));
    Stream.of(
            file.className(target.owner()),
            target.name(),
            target.descriptor(),
            file.textOf(arguments[2]))
        .forEach(code::push);
    code.push(captured.length);
    code.newArray(OBJECT);
    for (int i = 0; i < captured.length; i++) {
      code.dup();
      code.push(i);
      code.loadThis();
      code.getField(self, field(i), captured[i]);
      code.valueOf(captured[i]);
      code.arrayStore(OBJECT);
    }
    String constructor = Type.getConstructorDescriptor(SerializedLambda.class.getConstructors()[0]);
    code.visitMethodInsn(INVOKESPECIAL, SERIALIZED.getInternalName(), "<init>", constructor, false);
    code.returnValue();
    code.endMethod();
  }

  private void body(Type erased) {
    Type instantiated = Type.getMethodType(file.textOf(arguments[2]));
    int kind = file.handleKind(arguments[1]);
    int member = file.handleTarget(arguments[1]);
    MemberSymbol target = file.member(member);
    Type owner = Type.getObjectType(file.className(target.owner()));
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.descriptor())));
    GeneratorAdapter code =
        DynamicSite.newMethod(writer, ACC_PUBLIC, site.symbol().name(), erased.getDescriptor());
    if (kind == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
    } else if (kind != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    Type[] given = erased.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      Type exact = instantiated.getArgumentTypes()[i];
      convert(code, given[i], exact);
      convert(code, exact, wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        switch (kind) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          default -> INVOKESPECIAL;
        },
        owner.getInternalName(),
        target.name(),
        target.descriptor(),
        file.tag(member) == ClassFile.INTERFACE_METHOD_TAG);
    if (erased.getReturnType().getSort() != Type.VOID) {
      Type result = kind == H_NEWINVOKESPECIAL ? owner : Type.getReturnType(target.descriptor());
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
    code.endMethod();
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    } else if (isPrimitive(from)) {
      char boxed = isPrimitive(to) ? 'L' : Boxes.letterOf(to.getInternalName());
      Type widened =
          boxed != 'L' ? Type.getType(String.valueOf(boxed)) : isPrimitive(to) ? to : from;
      code.cast(from, widened);
      if (!isPrimitive(to)) {
        code.valueOf(widened);
      }
    } else if (isPrimitive(to)) {
      char boxed = Boxes.letterOf(from.getInternalName());
      Type held = boxed == 'L' ? to : Type.getType(String.valueOf(boxed));
      code.unbox(held);
      boolean narrow = held.getSort() == Type.BYTE || held.getSort() == Type.SHORT;
      code.cast(narrow ? Type.INT_TYPE : held, to);
    } else if (!to.equals(OBJECT)) {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
