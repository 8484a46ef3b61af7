package dev.tricolor.stress.internal.explorer.instrument;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds calls of {@link Probes} to a class.
 *
 * @param additions what is added
 * @param original finds a class by its internal name, as it is without instrumentation
 */
public record Instrumenter(Set<Addition> additions, Function<String, Optional<Class<?>>> original) {
  /** The kinds of instrumentation. */
  public enum Addition {
    /** A probe on each line. */
    LINES,
    /** A guard against a loop that never ends, and against leaving the JVM. */
    GUARDS,
    /** A report of each access to a field that can change. */
    FIELDS,
    /** A taint for each primitive value. */
    DEPENDENCIES
  }

  /** An instrumented class file, with the numbers of its lines. */
  public static final class Instrumented {
    public final byte[] classFile;
    public final BitSet lines;

    public Instrumented(byte[] classFile, BitSet lines) {
      this.classFile = classFile;
      this.lines = lines;
    }
  }

  public static ClassNode parse(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    return type;
  }

  /** The first instruction that runs from this node on. */
  public static AbstractInsnNode executed(AbstractInsnNode node) {
    AbstractInsnNode next = node;
    while (next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  public Instrumented instrument(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
    BitSet lines = new BitSet();
    // Older class files have no frames, from which the stack at each jump's target is read.
    if ((type.version & 0xFFFF) < Opcodes.V1_7) {
      return new Instrumented(classFile, lines);
    }
    for (MethodNode method : type.methods) {
      if (method.name.equals("<clinit>")) {
        hide(method);
      } else if (method.instructions.size() > 0) {
        instrument(new ProbedMethod(type, method), lines);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    try {
      return new Instrumented(writer.toByteArray(), lines);
    } catch (MethodTooLargeException e) {
      throw new BadInputException(
          type.name.replace('/', '.')
              + "."
              + e.getMethodName()
              + " is too long to be checked; split it",
          e);
    }
  }

  private void instrument(ProbedMethod method, BitSet lines) {
    // It analyses the code, which must still be as it was.
    if (additions.contains(Addition.FIELDS)) {
      new FieldProbes(method, original).add();
    }
    if (additions.contains(Addition.DEPENDENCIES)) {
      new Dependencies(method).track();
    }
    LineProbes probes = new LineProbes(method);
    if (additions.contains(Addition.LINES)) {
      probes.addToLines(lines);
    }
    if (additions.contains(Addition.GUARDS)) {
      probes.addToLoopsAndExits();
    }
    method.finish();
  }

  /** A class's initialiser runs only once, so it must not show in the execution that causes it. */
  private static void hide(MethodNode initializer) {
    for (AbstractInsnNode node : initializer.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.RETURN) {
        initializer.instructions.insertBefore(node, ProbedMethod.callStatic("resume", "()V"));
      }
    }
    initializer.instructions.insert(ProbedMethod.callStatic("suspend", "()V"));
  }
}
