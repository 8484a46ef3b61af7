package dev.tricolor.support.internal.plugin;

import dev.tricolor.fault.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one Java file in this process, and leaves nothing on disk. */
final class SourceCompiler {
  private static final int MAX_ERRORS_SHOWN = 10;

  private SourceCompiler() {}

  /** The bytes of each class, by binary name, with line numbers and the names of locals. */
  static Map<String, byte[]> compile(Path file, String text, List<Path> classPath) {
    SourceText source = new SourceText(file, text);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    String path =
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    // The empty source path keeps javac from compiling files that lie beside the class path's.
    List<String> options =
        List.of("-g", "-parameters", "-proc:none", "-cp", path, "-sourcepath", "");
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    StringWriter other = new StringWriter();
    try (ClassSink classes =
        new ClassSink(
            compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8))) {
      if (!compiler.getTask(other, classes, diagnostics, options, null, List.of(source)).call()) {
        String errors =
            diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .limit(MAX_ERRORS_SHOWN)
                .map(each -> explain(source, each))
                .collect(Collectors.joining("\n"));
        throw new BadInputException(
            file
                + " does not compile:\n"
                + (errors.isEmpty() ? "the compiler gave up on it" : errors));
      }
      return classes.bytes();
    } catch (IOException e) {
      throw new BadInputException("cannot compile " + file + ": " + e.getMessage(), e);
    }
  }

  private static String explain(SourceText source, Diagnostic<? extends JavaFileObject> error) {
    String message = "error: " + error.getMessage(Locale.ROOT);
    long line = error.getLineNumber();
    return line == Diagnostic.NOPOS
        ? source.getName() + ": " + message
        : source.getName() + ":" + line + ": " + message + "\n    " + source.line(line);
  }
}
