package dev.tricolor.cli.internal.flags;

import dev.tricolor.internal.text.Sizes;
import java.util.function.UnaryOperator;

/**
 * One of HotSpot's {@code -XX} flags, and the setting that it stands for here.
 *
 * @param shorthand the flag's {@code -X} form, or empty
 * @param translate from the flag's value, which is "on" or "off" for a switch, to the setting's
 */
public record Flag(
    String name,
    String shorthand,
    boolean isSwitch,
    String setting,
    UnaryOperator<String> translate) {
  private static final int WORD = 8;

  static Flag value(String name, String setting) {
    return new Flag(name, "", false, setting, value -> value);
  }

  /** A size that HotSpot counts in heap words. */
  static Flag words(String name, String setting) {
    return new Flag(
        name,
        "",
        false,
        setting,
        value ->
            Sizes.parse(value).stream()
                .filter(words -> words <= Long.MAX_VALUE / WORD)
                .mapToObj(words -> Sizes.format(words * WORD))
                .findAny()
                .orElse(value));
  }

  /** A percentage of which our setting is the remainder. */
  static Flag remainder(String name, String setting) {
    return new Flag(
        name,
        "",
        false,
        setting,
        value ->
            value.matches("100|\\d{1,2}")
                ? Integer.toString(100 - Integer.parseInt(value))
                : value);
  }

  static Flag toggle(String name, String setting) {
    return toggle(name, setting, "on", "off");
  }

  static Flag toggle(String name, String setting, String on, String off) {
    return new Flag(name, "", true, setting, value -> value.equals("on") ? on : off);
  }

  /** Switched off, it chooses nothing. */
  static Flag collector(String name, String collector) {
    return toggle(name, FlagTable.COLLECTOR, collector, "");
  }

  Flag orShort(String prefix) {
    return new Flag(name, prefix, isSwitch, setting, translate);
  }

  /** Whether the shorthand turns the switch off, as -Xnoclassgc does. */
  boolean switchesOff() {
    return shorthand.startsWith("-Xno");
  }

  /** How it is written, such as "-XX:+UseSerialGC" or "-Xmx, -XX:MaxHeapSize=". */
  public String spelling() {
    return (shorthand.isEmpty() ? "" : shorthand + ", ")
        + (isSwitch ? (switchesOff() ? "-XX:-" : "-XX:+") + name : "-XX:" + name + "=");
  }

  /** What it does, in the terms of our own options. */
  public String meaning() {
    if (setting.equals(FlagTable.COLLECTOR)) {
      return "--collector " + translate.apply("on");
    }
    return FlagTable.INDIRECT.getOrDefault(
        setting,
        "--set " + setting + "=" + (isSwitch ? translate.apply(switchesOff() ? "off" : "on") : ""));
  }
}
