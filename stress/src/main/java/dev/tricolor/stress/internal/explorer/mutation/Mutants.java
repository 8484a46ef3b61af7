package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.subject.Instrumenter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes every mutant of some class files. */
final class Mutants {
  private Mutants() {}

  /** By file and line. The loader has the interfaces that declare the hooks. */
  static List<Mutant> of(List<byte[]> classFiles, ClassLoader loader) {
    List<ClassNode> classes = classFiles.stream().map(Instrumenter::parse).toList();
    Set<MethodNode> reached = HookMethods.of(classes, loader);
    List<Mutant> mutants = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      for (MethodNode method : classes.get(i).methods) {
        if (reached.contains(method)) {
          Body body = Body.of(classes.get(i), method);
          byte[] original = classFiles.get(i);
          Edits edits = new Edits(body, new ArrayList<>());
          new Calls(body, edits).mutate();
          new Branches(body, edits).mutate();
          new Swaps(body, edits).mutate();
          edits.all().sort(Comparator.comparingInt(Edits.Edit::at));
          edits.all().forEach(edit -> mutants.add(mutant(original, body, edit)));
        }
      }
    }
    mutants.sort(Comparator.comparing(Mutant::file).thenComparingInt(Mutant::line));
    return mutants;
  }

  private static Mutant mutant(byte[] original, Body body, Edits.Edit edit) {
    int method = body.type().methods.indexOf(body.method());
    return new Mutant(
        Objects.requireNonNullElse(body.type().sourceFile, body.type().name),
        body.lineOf(edit.at()),
        body.method().name.replaceFirst("^lambda\\$(.+)\\$\\d+$", "$1"),
        edit.change(),
        edit.modelled(),
        bytes -> Arrays.equals(bytes, original) ? apply(original, method, edit) : bytes);
  }

  private static byte[] apply(byte[] original, int method, Edits.Edit edit) {
    ClassNode copy = Instrumenter.parse(original);
    edit.action().accept(copy, copy.methods.get(method).instructions);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    copy.accept(writer);
    return writer.toByteArray();
  }
}
