package dev.tricolor.stress.internal.explorer.probe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the lines, or the fields, of all instrumented classes. A number depends on the order in
 * which classes were loaded, so a search may only compare numbers, and never order them.
 */
public final class Sites<T> {
  public static final Sites<Line> LINES = new Sites<>(new Line("", "", "", 0));

  /** Each as "Class.field". */
  public static final Sites<String> FIELDS = new Sites<>("");

  /** Six times as many as Tricolor has lines. Any beyond that get no number. */
  static final int MOST = 1 << 16;

  private final List<T> sites = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();

  /** A line of source, in one method. */
  public record Line(String className, String method, String file, int number) {
    /** Such as "Satb.java:12". */
    public String place() {
      return file + ":" + number;
    }
  }

  /** Number 0 stands for none. */
  private Sites(T none) {
    sites.add(none);
  }

  public synchronized int numberOf(T site) {
    if (sites.size() < MOST && numbers.putIfAbsent(site, sites.size()) == null) {
      sites.add(site);
    }
    return numbers.getOrDefault(site, 0);
  }

  public synchronized T get(int number) {
    return sites.get(number);
  }

  synchronized int size() {
    return sites.size();
  }
}
