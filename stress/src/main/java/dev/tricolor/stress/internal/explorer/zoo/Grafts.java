package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import dev.tricolor.stress.internal.explorer.subject.Change;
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
final class Grafts {
  /** What a heap on native memory can load again: the layers above the runtime. */
  private static final Pattern RELOADED =
      Pattern.compile("dev\\.tricolor\\.(collectors|gc\\.(trace|space|remembered|internal))\\..*");

  /** A check makes the changes itself, as it copies the classes. */
  private static final class GraftingLoader extends RewritingLoader implements Change.Source {
    private final List<Change> changes;

    GraftingLoader(ClassLoader source, List<Change> changes) {
      super(
          source,
          RELOADED.asMatchPredicate(),
          name -> read(source, name).map(file -> Change.apply(changes, name, file)));
      this.changes = changes;
    }

    @Override
    public List<Change> changes() {
      return changes;
    }
  }

  /** Names a graft's target. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Onto {
    String value();
  }

  private Grafts() {}

  /** The setup, loaded again with these grafts, which are applied in this order. */
  static Setup onto(Setup setup, Class<?>... grafts) {
    ClassLoader loader = over(Grafts.class.getClassLoader(), List.of(grafts));
    return new Setup(
        RewritingLoader.copyOf(setup.design(), loader),
        setup.barriers().stream().map(barrier -> RewritingLoader.copyOf(barrier, loader)).toList(),
        setup.settings());
  }

  /** False if it has a graft onto the runtime, which only a check loads again. */
  static boolean runsNatively(Setup setup) {
    return !(setup.design().getClass().getClassLoader() instanceof GraftingLoader loader)
        || loader.changes.stream().map(Change::className).allMatch(RELOADED.asMatchPredicate());
  }

  private static ClassLoader over(ClassLoader source, List<Class<?>> grafts) {
    for (Class<?> graft : grafts) {
      if (RewritingLoader.read(source, targetOf(graft)).isEmpty()) {
        throw new LinkageError(graft + " is grafted onto a class that does not exist");
      }
    }
    return new GraftingLoader(
        source,
        grafts.stream()
            .map(graft -> new Change(targetOf(graft), file -> join(graft, file)))
            .toList());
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
