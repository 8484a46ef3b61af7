package dev.tricolor.stress.internal.explorer.subject;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** A barrier's record and the classes of its package that it uses, read for what escapes Memory. */
final class BarrierCode {
  /** Constants that nothing can change, and an enum's table of its own constants. */
  private static final Pattern IMMUTABLE =
      Pattern.compile(
          "[ZBCSIJFD]|Ljava/lang/(String|Integer|Long|Boolean);|Ljava/util/Optional;"
              + "|Ldev/tricolor/config/Setting;|Ldev/tricolor/barrier/(Protocol|Invariant)(\\$\\w+)?;");

  private static final Pattern WAITS =
      Pattern.compile(
          "java/util/concurrent/(locks/.*|Semaphore\\..*|atomic/\\w+\\.(compareAndSet|getAndSet)"
              + "|Concurrent\\w+\\.(compute\\w*|merge))");

  final NamedBarrier barrier;
  final Set<String> classes = new LinkedHashSet<>();

  private final String packagePrefix;
  private final List<String> staticState = new ArrayList<>();
  private boolean locks;

  BarrierCode(NamedBarrier barrier) {
    this.barrier = barrier;
    this.packagePrefix = prefixOf(barrier.type().getName());
    visit(barrier.type().getName());
  }

  /** The name of a class's package, with its last dot. */
  static String prefixOf(String className) {
    return className.substring(0, className.lastIndexOf('.') + 1);
  }

  /** Whether threads could share state through its static fields. A record has no others. */
  boolean keepsState() {
    return !staticState.isEmpty();
  }

  /** Whether it may wait for another thread in a way that the scheduler cannot see. */
  boolean locks() {
    return locks;
  }

  /** What a verdict cannot vouch for. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String subject = "barrier " + barrier.name();
    if (keepsState()) {
      String fields = String.join(", ", staticState);
      warnings.add(
          subject
              + " keeps state outside Memory ("
              + fields
              + "); races on that state are unchecked");
    }
    if (locks) {
      warnings.add(
          subject
              + " synchronizes outside Memory, so no thread was stopped inside a hook;"
              + " races within hooks are unchecked");
    }
    return warnings;
  }

  private void visit(String name) {
    if (prefixOf(name).equals(packagePrefix) && !classes.contains(name)) {
      RewritingLoader.read(barrier.type().getClassLoader(), name)
          .map(Instrumenter::parse)
          .ifPresent(type -> scan(name, type));
    }
  }

  private void scan(String name, ClassNode type) {
    classes.add(name);
    for (FieldNode field : type.fields) {
      if (isState(field)) {
        staticState.add(
            name.substring(packagePrefix.length()).replace('$', '.') + "." + field.name);
      }
    }
    type.interfaces.forEach(this::visitInternal);
    for (MethodNode method : type.methods) {
      locks |= (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
      method.instructions.forEach(this::scan);
    }
  }

  private void scan(AbstractInsnNode node) {
    locks |= node.getOpcode() == Opcodes.MONITORENTER;
    if (node instanceof MethodInsnNode call) {
      locks |= WAITS.matcher(call.owner + "." + call.name).matches();
      visitInternal(call.owner);
    } else if (node instanceof FieldInsnNode field) {
      visitInternal(field.owner);
    } else if (node instanceof TypeInsnNode type && type.getOpcode() == Opcodes.NEW) {
      visitInternal(type.desc);
    }
  }

  private void visitInternal(String internalName) {
    visit(internalName.replace('/', '.'));
  }

  private static boolean isState(FieldNode field) {
    return (field.access & Opcodes.ACC_STATIC) != 0
        && (field.access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)) == 0
        && ((field.access & Opcodes.ACC_FINAL) == 0 || !IMMUTABLE.matcher(field.desc).matches());
  }
}
