import java.lang.invoke.*;
import java.nio.*;
import sun.misc.Unsafe;
import java.util.*;

/** Method handles, variable handles and Unsafe. */
public class Handles extends Steps {
  static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  static class Base { boolean z; byte b; char c; short s; int i; long l; float f; double d; String t; final int fixed = 1; }
  static class Derived extends Base { Object more = "more"; byte tail = 9; }
  static long wide;
  static String text;
  @Override public String toString() { return "handles"; }
  static class Special extends Handles {
    @Override public String toString() { return "special"; }
    static MethodHandle parent() throws Exception { return MethodHandles.lookup().findSpecial(Handles.class, "toString", type(String.class), Special.class); }
  }
  static MethodType type(Class<?> result, Class<?>... parameters) { return MethodType.methodType(result, parameters); }
  static String join(String a, long b, double c) { garbage = new int[30]; return a + b + "/" + c; }
  static int add(int a, int b) { return a + b; }
  static MethodHandle find(String name) throws Exception {
    return LOOKUP.unreflect(Arrays.stream(Handles.class.getDeclaredMethods()).filter(m -> m.getName().equals(name)).findAny().get());
  }
  /** Runs each access mode from the value a, and lists what it returned and what it left. */
  static String modes(VarHandle v, Object a, Object b, Object... place) throws Throwable {
    List<String> out = new ArrayList<>();
    for (VarHandle.AccessMode mode : VarHandle.AccessMode.values()) {
      if (!v.isAccessModeSupported(mode)) { out.add("-"); continue; }
      call(v, VarHandle.AccessMode.SET, place, a);
      int operands = v.accessModeType(mode).parameterCount() - place.length;
      Object[] values = Arrays.copyOfRange(new Object[] {a, b}, 2 - operands, 2);
      Object result = call(v, mode, place, values);
      for (int i = 0; i < 100 && mode.name().startsWith("WEAK") && result.equals(false); i++) result = call(v, mode, place, values);
      out.add(result + ">" + call(v, VarHandle.AccessMode.GET, place));
    }
    return String.join(" ", out);
  }
  static Object call(VarHandle v, VarHandle.AccessMode mode, Object[] place, Object... values) throws Throwable {
    List<Object> arguments = new ArrayList<>(List.of(place));
    arguments.addAll(List.of(values));
    garbage = new int[200];
    return v.toMethodHandle(mode).invokeWithArguments(arguments);
  }
  static VarHandle field(String name) throws Exception { return LOOKUP.unreflectVarHandle(Base.class.getDeclaredField(name)); }

  public static void main(String[] args) throws Exception {
    MethodHandle join = find("join"), add = find("add");
    step("hot exact", () -> { int h = 0; for (int i = 0; i < 3000; i++) h += ((String) join.invokeExact("s", (long) i, 0.5)).hashCode(); return h; });
    step("wrong type", () -> (int) add.invokeExact(1L, 2));
    step("asType", () -> all(join.invoke("w", 'a', 2), add.asType(type(double.class, Byte.class, short.class)).invoke((byte) 1, (short) 2)));
    step("rearranged", () -> MethodHandles.permuteArguments(join.bindTo("p"), type(String.class, double.class, long.class), 1, 0).invoke(1.5, 2L));
    step("fold", () -> MethodHandles.foldArguments(MethodHandles.dropArguments(add, 2, int.class), add).invoke(3, 4));
    step("spread", () -> add.asSpreader(int[].class, 2).invoke(new int[] {5, 6}));
    step("varargs", () -> LOOKUP.unreflect(Steps.class.getDeclaredMethod("all", Object[].class)).invoke(1, "b", 2.0));
    step("catch", () -> MethodHandles.catchException(MethodHandles.throwException(String.class, Error.class), Error.class,
        LOOKUP.findVirtual(Error.class, "getMessage", type(String.class))).invoke(new Error("caught")));
    step("guard", () -> MethodHandles.guardWithTest(MethodHandles.constant(boolean.class, false), MethodHandles.empty(add.type()), add).invoke(1, 2));
    step("loop", () -> MethodHandles.countedLoop(MethodHandles.constant(int.class, 5000), null, add).invoke());
    step("special", () -> Special.parent().invoke(LOOKUP.findConstructor(Special.class, type(void.class)).invoke()));
    step("missing", () -> all(thrown(() -> LOOKUP.findStatic(Handles.class, "no", type(void.class))), thrown(() -> LOOKUP.findGetter(String.class, "hash", int.class))));
    step("call site", () -> {
      MutableCallSite site = new MutableCallSite(MethodHandles.constant(int.class, 1));
      MethodHandle invoker = site.dynamicInvoker();
      int h = 0;
      for (int i = 0; i < 5000; i++) { if (i == 4000) site.setTarget(MethodHandles.constant(int.class, 100)); h += (int) invoker.invokeExact(); }
      return h;
    });
    Derived o = new Derived();
    step("byte field", () -> modes(field("b"), (byte) -100, (byte) -77, o));
    step("int field", () -> modes(field("i"), 12, -10, o));
    step("reference field", () -> modes(field("t"), "a", "b", o));
    step("other fields", () -> all((boolean) field("z").getAndBitwiseOr(o, true), (int) (char) field("c").getAndAdd(o, 'x'),
        (short) field("s").getAndSet(o, (short) -2), (float) field("f").getAndAdd(o, 1.5f), field("d").compareAndSet(o, 0.0, -2.5)));
    step("final field", () -> thrown(() -> field("fixed").set(o, 2)));
    step("static long", () -> modes(LOOKUP.findStaticVarHandle(Handles.class, "wide", long.class), 1L << 33, 5L));
    step("static reference", () -> modes(LOOKUP.findStaticVarHandle(Handles.class, "text", String.class), "a", "b"));
    VarHandle elements = MethodHandles.arrayElementVarHandle(Object[].class);
    step("elements", () -> all(modes(elements, "a", "b", new String[3], 2), thrown(() -> elements.set(new String[1], 0, 1)), thrown(() -> elements.get(new String[1], 1))));
    step("array view", () -> {
      byte[] bytes = new byte[12];
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN).set(bytes, 3, 0x0102030405060708L);
      return all(bytes);
    });
    step("aligned array view", () -> modes(MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN), 258, 3, new byte[16], 8));
    step("buffer view", () -> modes(MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN), 258, 3, ByteBuffer.allocateDirect(16), 8));
    step("unsafe", () -> {
      var field = Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      Unsafe u = (Unsafe) field.get(null);
      long l = u.objectFieldOffset(Base.class.getDeclaredField("l")), t = u.objectFieldOffset(Base.class.getDeclaredField("t")), memory = u.allocateMemory(16);
      Object[] array = {"x", "y"};
      int[] copy = new int[4];
      u.getAndAddLong(o, l, 77); u.putObjectVolatile(o, t, "t" + o.l); u.setMemory(memory, 16, (byte) 1);
      churn();
      u.copyMemory(null, memory, copy, Unsafe.ARRAY_INT_BASE_OFFSET + 4, 8);
      u.freeMemory(memory);
      return all(copy, u.getAndSetObject(array, Unsafe.ARRAY_OBJECT_BASE_OFFSET + Unsafe.ARRAY_OBJECT_INDEX_SCALE, "z"), array,
          ((Derived) u.allocateInstance(Derived.class)).more);
    });
    step("fields at the end", () -> all(o.z, o.b, o.c, o.s, o.i, o.l, o.f, o.d, o.t, o.more, o.tail));
  }
}
