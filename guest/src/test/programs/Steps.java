/** What the programs share: each prints a line for each of its steps. */
public class Steps {
  interface Step { Object run() throws Throwable; }
  interface Action { void run() throws Throwable; }
  static volatile Object garbage;

  static void step(String name, Step step) { System.out.println(name + ": " + attempt(step)); }
  static String all(Object... values) { return java.util.Arrays.deepToString(values); }
  static void churn() { for (int i = 0; i < 400; i++) garbage = new long[i & 63]; }
  static String attempt(Step step) { try { return String.valueOf(step.run()); } catch (Throwable t) { return "threw " + t; } }
  static String thrown(Action action) { try { action.run(); return "nothing"; } catch (Throwable t) { return t.getClass().getName(); } }
}
