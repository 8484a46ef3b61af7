package dev.tricolor.runtime.internal.jit;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/** Gives rules to the compilers of this JVM while it runs. */
public final class CompilerDirectives {
  private CompilerDirectives() {}

  /** The rules are in HotSpot's format. False if the JVM has not taken them. */
  public static boolean add(String rules) {
    try {
      Path file = Files.createTempFile("tricolor", ".json");
      try {
        return add(Files.writeString(file, rules)).contains("directives added");
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException notHotSpotOrNoDisk) {
      return false;
    }
  }

  private static String add(Path directives) throws JMException {
    return String.valueOf(
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {"\"" + directives + "\""}},
                new String[] {String[].class.getName()}));
  }
}
