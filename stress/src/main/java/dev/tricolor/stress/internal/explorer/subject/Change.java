package dev.tricolor.stress.internal.explorer.subject;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A change to a class as it is loaded for a check: a mutant, a graft or a proposed fix.
 *
 * @param className its binary name
 * @param rewrite from one class file to another
 */
public record Change(String className, UnaryOperator<byte[]> rewrite) {
  /** A class loader whose setups are checked with changes. */
  public interface Source {
    List<Change> changes();
  }

  /** Makes each of the changes that is for this class, in order. */
  public static byte[] apply(List<Change> changes, String className, byte[] classFile) {
    byte[] changed = classFile;
    for (Change change : changes) {
      changed = change.className.equals(className) ? change.rewrite.apply(changed) : changed;
    }
    return changed;
  }
}
