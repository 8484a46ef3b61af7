package dev.tricolor.guest.internal.link;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import java.util.ArrayList;
import dev.tricolor.guest.internal.vm.Boxes;
import dev.tricolor.guest.internal.classfile.ClassFile;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.GeneratorAdapter;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import java.util.List;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import org.objectweb.asm.Type;

/** Spins the class of a lambda, with the fields and methods that the JDK's own would have. */
final class Lambdas {
  private static final String METAFACTORY = "java/lang/invoke/LambdaMetafactory.metafactory";
  private static final String SUFFIX = "$$Lambda";
  private static final String INSTANCE = "INSTANCE";
  private static final Type OBJECT = Type.getType(Object.class);

  private final DynamicSite site;
  private final ClassFile file;
  private final Type self;
  private final Type face;
  private final Type[] captured;
  private final ClassWriter writer;

  private Lambdas(DynamicSite site) {
    this.site = site;
    file = site.file();
    self = Type.getObjectType(file.name() + SUFFIX);
    face = Type.getReturnType(site.symbol().descriptor());
    captured = Type.getArgumentTypes(site.symbol().descriptor());
    writer = site.newClass(SUFFIX, List.of(face.getInternalName()));
  }

  /** One that is serializable, or has bridges or markers, is left to the JDK. */
  static boolean canSpin(DynamicSite site) {
    return site.bootstrap().equals(METAFACTORY)
        && site.file().tag(site.arguments()[1]) == ClassFile.HANDLE_TAG;
  }

  static byte[] spin(DynamicSite site) {
    Lambdas lambda = new Lambdas(site);
    lambda.constructor();
    lambda.factory();
    lambda.body();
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

  private void body() {
    int[] arguments = site.arguments();
    Type erased = Type.getMethodType(file.textOf(arguments[0]));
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
      Type widened = boxed != 'L' ? Type.getType(String.valueOf(boxed)) : isPrimitive(to) ? to : from;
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
