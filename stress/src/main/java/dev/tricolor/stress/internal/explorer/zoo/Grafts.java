package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.subject.Instrumenter;
import dev.tricolor.stress.internal.explorer.subject.RewritingLoader;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes a collector faulty as it is loaded, so that production code needs no flag for that.
 *
 * <p>A graft is an abstract class that is written as if it were its target. Its methods replace the
 * target's of the same signature, and reach a replaced {@code m} as {@code originalM}. Its abstract
 * methods and its fields stand for the target's; a field that the target lacks is added. A class
 * nested in it stands for the class of that name in the target's package.
 */
record Grafts(List<Class<?>> grafts) {
  /** What can be changed: the layers above the runtime, which the checker does not link to. */
  private static final Pattern RELOADED =
      Pattern.compile("dev\\.tricolor\\.(collectors|gc\\.(trace|space|remembered|internal))\\..*");

  /** Names a graft's target. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Onto {
    String value();
  }

  /** The setup, loaded again with these grafts, which are applied in this order. */
  static Setup onto(Setup setup, Class<?>... grafts) {
    ClassLoader loader =
        new Grafts(List.of(grafts)).over(setup.design().getClass().getClassLoader());
    return new Setup(
        RewritingLoader.copyOf(setup.design(), loader),
        setup.barriers().stream().map(barrier -> RewritingLoader.copyOf(barrier, loader)).toList(),
        setup.settings());
  }

  private ClassLoader over(ClassLoader source) {
    for (Class<?> graft : grafts) {
      if (RewritingLoader.read(source, targetOf(graft)).isEmpty()) {
        throw new LinkageError(graft + " is grafted onto a class that does not exist");
      }
    }
    return new RewritingLoader(
        source,
        source,
        RELOADED.asMatchPredicate(),
        name -> RewritingLoader.read(source, name).map(file -> change(name, file)));
  }

  private byte[] change(String name, byte[] classFile) {
    byte[] changed = classFile;
    for (Class<?> graft : grafts) {
      changed = targetOf(graft).equals(name) ? join(graft, changed) : changed;
    }
    return changed;
  }

  private static byte[] join(Class<?> graft, byte[] classFile) {
    ClassNode target = Instrumenter.parse(classFile);
    ClassNode added = renamed(graft, target.name);
    for (FieldNode field : added.fields) {
      if (target.fields.stream().noneMatch(own -> own.name.equals(field.name))) {
        target.fields.add(field);
      }
    }
    for (MethodNode method : added.methods) {
      if ((method.access & Opcodes.ACC_ABSTRACT) == 0 && !method.name.equals("<init>")) {
        find(target, method).ifPresent(replaced -> setAside(replaced, method));
        target.methods.add(method);
      }
    }
    for (MethodNode method : added.methods) {
      if (!method.name.equals("<init>") && find(target, method).isEmpty()) {
        throw new LinkageError(graft + " needs " + method.name + ", which its target lacks");
      }
    }
    ClassWriter writer = new ClassWriter(0);
    target.accept(writer);
    return writer.toByteArray();
  }

  private static void setAside(MethodNode replaced, MethodNode replacement) {
    replacement.access = replaced.access;
    replaced.name =
        "original" + Character.toUpperCase(replaced.name.charAt(0)) + replaced.name.substring(1);
  }

  private static Optional<MethodNode> find(ClassNode type, MethodNode like) {
    return type.methods.stream()
        .filter(method -> method.name.equals(like.name) && method.desc.equals(like.desc))
        .findFirst();
  }

  /** The graft's code, in terms of its target. */
  private static ClassNode renamed(Class<?> graft, String target) {
    String own = Type.getInternalName(graft);
    Map<String, String> names = new HashMap<>(Map.of(own, target));
    String targetPackage = target.substring(0, target.lastIndexOf('/') + 1);
    for (Class<?> standIn : graft.getDeclaredClasses()) {
      names.put(Type.getInternalName(standIn), targetPackage + standIn.getSimpleName());
    }
    ClassNode node = new ClassNode();
    SimpleRemapper remapper =
        new SimpleRemapper(Opcodes.ASM9, names) {
          @Override
          public String mapMethodName(String owner, String name, String descriptor) {
            boolean isLambda = owner.equals(own) && name.startsWith("lambda$");
            return isLambda ? name + "$" + graft.getSimpleName() : name;
          }
        };
    byte[] classFile = RewritingLoader.read(graft.getClassLoader(), graft.getName()).orElseThrow();
    Instrumenter.parse(classFile).accept(new ClassRemapper(node, remapper));
    return node;
  }

  private static String targetOf(Class<?> graft) {
    return graft.getAnnotation(Onto.class).value();
  }
}
