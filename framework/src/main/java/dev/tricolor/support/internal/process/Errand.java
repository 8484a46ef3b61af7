package dev.tricolor.support.internal.process;

import java.io.Serializable;

/**
 * Work that is sent to a JVM of its own, where a crash, a hang or an exit harms nothing.
 *
 * @param <R> the result, which must be serializable too
 */
public interface Errand<R> extends Serializable {
  R run() throws Exception;
}
