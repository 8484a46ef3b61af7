package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.instrument.Body;
import dev.tricolor.stress.internal.explorer.instrument.Instrumenter;
import dev.tricolor.stress.internal.explorer.subject.Change;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes the copies of some class files in which one step is changed. */
final class Mutants {
  private Mutants() {}

  /** Every weakening of some barriers' steps. The loader has the interfaces that declare hooks. */
  static List<Mutant> of(List<byte[]> classFiles, ClassLoader loader) {
    return ofHooks(
        classFiles,
        loader,
        edits -> {
          new Calls(edits.body(), edits).mutate();
          new Branches(edits.body(), edits).mutate();
          new Swaps(edits.body(), edits).mutate();
        });
  }

  /** Those that an editor makes of the hooks, and of what they call. */
  static List<Mutant> ofHooks(List<byte[]> classFiles, ClassLoader loader, Consumer<Edits> editor) {
    return edited(classFiles, classes -> HookMethods.of(classes, loader)::contains, editor);
  }

  /** By file and line. The function chooses among the methods of the parsed classes. */
  static List<Mutant> edited(
      List<byte[]> classFiles,
      Function<List<ClassNode>, Predicate<MethodNode>> chosen,
      Consumer<Edits> editor) {
    List<ClassNode> classes = classFiles.stream().map(Instrumenter::parse).toList();
    Predicate<MethodNode> isChosen = chosen.apply(classes);
    List<Mutant> mutants = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      for (MethodNode method : classes.get(i).methods) {
        if (isChosen.test(method)) {
          Body body = Body.of(classes.get(i), method);
          byte[] original = classFiles.get(i);
          Edits edits = new Edits(body, new ArrayList<>());
          editor.accept(edits);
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
        new Change(
            body.type().name.replace('/', '.'),
            bytes -> Arrays.equals(bytes, original) ? apply(original, method, edit) : bytes));
  }

  private static byte[] apply(byte[] original, int method, Edits.Edit edit) {
    ClassNode copy = Instrumenter.parse(original);
    edit.action().accept(copy, copy.methods.get(method).instructions);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    copy.accept(writer);
    return writer.toByteArray();
  }
}
