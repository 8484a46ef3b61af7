import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

/**
 * Lists the packages, types and members of the public API that have no Javadoc comment, and fails
 * if there are any. Run {@code java .ci/Undocumented.java} in the root; it needs no build. Doclint
 * cannot do this without also demanding a tag for every parameter.
 */
final class Undocumented {
  private final Trees trees;
  private final List<String> found = new ArrayList<>();

  private Undocumented(Trees trees) {
    this.trees = trees;
  }

  public static void main(String[] arguments) throws IOException {
    List<Path> sources = publicSources();
    if (sources.isEmpty()) {
      throw new IllegalStateException("there are no sources here; run this in the root");
    }
    var compiler = ToolProvider.getSystemJavaCompiler();
    var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    var units = files.getJavaFileObjectsFromPaths(sources);
    JavacTask task = (JavacTask) compiler.getTask(null, files, null, null, null, units);
    Undocumented check = new Undocumented(Trees.instance(task));
    sources.stream()
        .map(source -> source.resolveSibling("package-info.java"))
        .distinct()
        .filter(Files::notExists)
        .forEach(missing -> check.found.add(missing + " is missing"));
    task.parse().forEach(check::file);
    check.found.forEach(System.out::println);
    System.out.printf("%d comments are missing in %d files.%n", check.found.size(), sources.size());
    System.exit(check.found.isEmpty() ? 0 : 1);
  }

  private static List<Path> publicSources() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(""))) {
      return all.filter(path -> path.toString().matches("\\w+/src/main/java/.*\\.java"))
          .filter(path -> !path.toString().matches("examples/.*|.*/internal/.*"))
          .sorted()
          .toList();
    }
  }

  private void file(CompilationUnitTree unit) {
    TreePath top = new TreePath(unit);
    if (unit.getSourceFile().getName().endsWith("package-info.java")) {
      requireComment(new TreePath(top, unit.getPackage()), unit.getPackageName());
    }
    unit.getTypeDecls().forEach(type -> declaration(new TreePath(top, type)));
  }

  private void declaration(TreePath path) {
    if (path.getLeaf() instanceof ClassTree type && isVisible(path, type.getModifiers())) {
      requireComment(path, type.getSimpleName());
      type.getMembers().forEach(member -> declaration(new TreePath(path, member)));
    } else if (path.getLeaf() instanceof VariableTree field
        && isVisible(path, field.getModifiers())) {
      requireComment(path, field.getName());
    } else if (path.getLeaf() instanceof MethodTree method
        && isVisible(path, method.getModifiers())
        && !inheritsComment(method)) {
      requireComment(path, method.getName());
    }
  }

  private static boolean isVisible(TreePath path, ModifiersTree modifiers) {
    Set<Modifier> flags = modifiers.getFlags();
    Tree.Kind owner = path.getParentPath().getLeaf().getKind();
    return owner == Tree.Kind.INTERFACE || owner == Tree.Kind.ANNOTATION_TYPE
        ? !flags.contains(Modifier.PRIVATE)
        : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
  }

  private static boolean inheritsComment(MethodTree method) {
    return method.getModifiers().getAnnotations().stream()
        .anyMatch(each -> each.getAnnotationType().toString().equals("Override"));
  }

  private void requireComment(TreePath path, Object name) {
    String comment = trees.getDocComment(path);
    if (comment == null || comment.isBlank()) {
      CompilationUnitTree unit = path.getCompilationUnit();
      long start = trees.getSourcePositions().getStartPosition(unit, path.getLeaf());
      long line = unit.getLineMap().getLineNumber(start);
      found.add(unit.getSourceFile().getName() + ":" + line + ": " + name + " has no comment");
    }
  }
}
