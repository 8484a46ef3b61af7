package dev.tricolor.suite.internal.ecj;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.ClassFile;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.jspecify.annotations.Nullable;

/** One run of the compiler, whose sources, class path and output are all in memory. */
final class MemoryCompilation implements INameEnvironment {
  /** The output, by names like {@code java/util/Map$Entry}. */
  final Map<String, byte[]> classes = new TreeMap<>();

  final List<CategorizedProblem> errors = new ArrayList<>();
  private final Map<String, byte[]> classPath;

  MemoryCompilation(Map<String, byte[]> classPath) {
    this.classPath = classPath;
  }

  void compile(String[] sources) {
    ICompilationUnit[] units = new ICompilationUnit[sources.length];
    for (int i = 0; i < units.length; i++) {
      units[i] =
          new CompilationUnit(sources[i].toCharArray(), "Unit" + i + ".java", "UTF-8") {
            // Without a main type, a unit may declare any public types.
            @Override
            public char @Nullable [] getMainTypeName() {
              return null;
            }
          };
    }
    CompilerOptions options =
        new CompilerOptions(
            Map.of(
                CompilerOptions.OPTION_Compliance,
                "1.8",
                CompilerOptions.OPTION_Source,
                "1.8",
                CompilerOptions.OPTION_TargetPlatform,
                "1.8",
                CompilerOptions.OPTION_LocalVariableAttribute,
                CompilerOptions.GENERATE));
    new Compiler(
            this,
            DefaultErrorHandlingPolicies.proceedWithAllProblems(),
            options,
            this::accept,
            new DefaultProblemFactory(Locale.ROOT))
        .compile(units);
  }

  private void accept(CompilationResult result) {
    if (result.hasErrors()) {
      errors.addAll(Arrays.asList(result.getErrors()));
      return;
    }
    for (ClassFile file : result.getClassFiles()) {
      classes.put(new String(file.fileName()), file.getBytes());
    }
  }

  static ClassFileReader read(byte[] bytes, String name) {
    try {
      return new ClassFileReader(bytes, name.toCharArray());
    } catch (ClassFormatException e) {
      throw new IllegalStateException("the class file of " + name + " is malformed", e);
    }
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[][] compoundName) {
    String name = new String(CharOperation.concatWith(compoundName, '/'));
    byte[] bytes = classPath.get(name);
    return bytes == null ? null : new NameEnvironmentAnswer(read(bytes, name), null);
  }

  @Override
  public @Nullable NameEnvironmentAnswer findType(char[] name, char[][] packageName) {
    return findType(CharOperation.arrayConcat(packageName, name));
  }

  @Override
  public boolean isPackage(char[][] parent, char[] name) {
    String prefix = new String(CharOperation.concatWith(parent, name, '/')) + "/";
    for (String type : classPath.keySet()) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void cleanup() {}
}
