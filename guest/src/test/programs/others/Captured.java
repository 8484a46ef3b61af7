import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/** Runs a main class with its standard output in a file: FILE CLASS ARGUMENT... */
public class Captured {
  public static void main(String[] args) throws Throwable {
    System.setOut(new PrintStream(new FileOutputStream(args[0]), true, "UTF-8"));
    try {
      Class.forName(args[1]).getMethod("main", String[].class).invoke(null, (Object) Arrays.copyOfRange(args, 2, args.length));
    } catch (InvocationTargetException e) {
      e.getCause().printStackTrace(System.out);
      System.exit(1);
    }
  }
}
