package dev.tricolor.support.internal.plugin;

import dev.tricolor.fault.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one Java file in this process, and leaves nothing on disk. */
public final class SourceCompiler {
  private static final int MAX_ERRORS_SHOWN = 10;

  private SourceCompiler() {}

  /** The bytes of each class, by binary name, with line numbers and the names of locals. */
  public static Map<String, byte[]> compile(Path file, String text, List<Path> classPath) {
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

  /** Keeps the compiler's output in memory. */
  private static final class ClassSink extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

    ClassSink(JavaFileManager inputs) {
      super(inputs);
    }

    Map<String, byte[]> bytes() {
      Map<String, byte[]> bytes = new TreeMap<>();
      classes.forEach((name, out) -> bytes.put(name, out.toByteArray()));
      return bytes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:///output.class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          classes.put(className, out);
          return out;
        }
      };
    }
  }

  /** A user's Java file, however an editor saved it and whatever it is called. */
  private static final class SourceText extends SimpleJavaFileObject {

    private static final int MAX_QUOTED = 200;

    private final Path file;
    private final String text;

    SourceText(Path file, String text) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      this.text = text;
    }

    /** The start of a line, counted from 1, to quote in a message. */
    String line(long number) {
      String line = text.lines().skip(number - 1).findFirst().orElse("").strip();
      return line.substring(0, Math.min(line.length(), MAX_QUOTED));
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** A public class need not be named after its file, so that a copy compiles as it is. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }
}
