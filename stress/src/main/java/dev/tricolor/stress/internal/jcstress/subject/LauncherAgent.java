package dev.tricolor.stress.internal.jcstress.subject;

import dev.tricolor.fault.BadInputException;
import java.io.File;

/**
 * Runs in jcstress's launcher before that starts, as the jar's {@code Launcher-Agent-Class}. It
 * refuses a bad subject once, where every fork would fail on it, and compiles the barriers once.
 */
public final class LauncherAgent {
  private static final String CLASS_PATH = "java.class.path";
  private static final int BAD_INPUT = 2;

  private LauncherAgent() {}

  public static void agentmain(String unused) {
    try {
      UnsafeExport.ensure();
      SubjectProperties properties = SubjectProperties.read(System.getProperties());
      // The launcher gives each fork the class path that this property holds.
      properties
          .ship(properties.candidates().findFirst().orElseThrow())
          .map(directory -> System.getProperty(CLASS_PATH) + File.pathSeparator + directory)
          .ifPresent(path -> System.setProperty(CLASS_PATH, path));
    } catch (BadInputException e) {
      System.err.println("tricolor: " + e.getMessage());
      System.exit(BAD_INPUT);
    }
  }
}
