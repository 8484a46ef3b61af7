import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;

/** What libraries do that few programs do. */
public class Corners {
  static Object held = "held";
  static long count = 7;

  static class NeverThrown extends RuntimeException {}

  static void staticsByTheirClass(sun.misc.Unsafe unsafe) throws Exception {
    Field field = Corners.class.getDeclaredField("held");
    unsafe.putObjectVolatile(Corners.class, unsafe.staticFieldOffset(field), "replaced");
    unsafe.getAndAddLong(Corners.class, unsafe.staticFieldOffset(Corners.class.getDeclaredField("count")), 2);
    System.out.println(held + " " + count + " " + unsafe.staticFieldBase(field));
    long referent = unsafe.objectFieldOffset(Reference.class.getDeclaredField("referent"));
    System.out.println(unsafe.getObject(new WeakReference<>(held), referent));
  }

  static void aMissingClassBesideAProxy() throws Exception {
    Object annotation = Thread.class.getMethod("stop").getAnnotation(Deprecated.class);
    try {
      Class.forName(annotation.getClass().getName() + "BeanInfo", false, null);
    } catch (ClassNotFoundException expected) {
      System.out.println("no bean info");
    }
  }

  static synchronized void lockForEver() {
    lockForEver();
  }

  static void recurseRarely(boolean deeper) {
    count++;
    try {
      if (deeper) recurseRarely(true);
    } catch (NeverThrown e) {
      System.out.println("wrong handler");
    } finally {
      count--;
    }
  }

  static void overflow(Runnable recursion) {
    try {
      recursion.run();
    } catch (StackOverflowError e) {
      System.out.println("overflowed with a count of " + count);
    }
  }

  public static void main(String[] args) throws Exception {
    Field unsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    unsafe.setAccessible(true);
    staticsByTheirClass((sun.misc.Unsafe) unsafe.get(null));
    aMissingClassBesideAProxy();
    Thread roomy = new Thread(null, () -> overflow(Corners::lockForEver), "roomy", 8 << 20);
    roomy.start();
    roomy.join();
    for (int i = 0; i < 2000; i++) recurseRarely(false);
    overflow(() -> recurseRarely(true));
  }
}
