package dev.tricolor.support.internal.process;

import dev.tricolor.fault.HeapFault;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;

/** Errands and replies as bytes. */
final class Wire {
  private Wire() {}

  static byte[] encode(Object message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Encoder(bytes)) {
      out.writeObject(message);
    }
    return bytes.toByteArray();
  }

  static Object decode(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      // Only the JDK's classes and ours travel, whatever filter the environment has set.
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("java.**;dev.tricolor.**;!*"));
      return in.readObject();
    }
  }

  private static final class Encoder extends ObjectOutputStream {
    Encoder(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object object) {
      return object instanceof Throwable thrown && !travels(thrown.getClass().getPackageName())
          ? new ForeignException(thrown)
          : object;
    }

    private static boolean travels(String packageName) {
      return packageName.startsWith("java.")
          || packageName.equals(HeapFault.class.getPackageName());
    }
  }

  /** Reads like an exception whose class the other JVM may lack, such as one of a plug-in's. */
  @SuppressWarnings("OverrideThrowableToString") // Its own name would only mislead.
  private static final class ForeignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String text;

    ForeignException(Throwable original) {
      super(original.getMessage(), original.getCause());
      text = original.toString();
      setStackTrace(original.getStackTrace());
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
