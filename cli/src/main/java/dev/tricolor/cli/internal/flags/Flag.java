package dev.tricolor.cli.internal.flags;

import java.util.List;

/**
 * One of HotSpot's {@code -XX} flags: the collectors that it belongs to, and what it does.
 *
 * @param setting a collector that HotSpot lacks takes the flag if it has this setting
 * @param shorthand the flag's {@code -X} form, or empty
 * @param collectors those of HotSpot's under whose namesakes the flag has an effect
 */
public record Flag(
    String name,
    Form form,
    String setting,
    String shorthand,
    List<String> collectors,
    String meaning,
    Rule rule) {

  /** A flag of every collector. Its setting is empty if it stands for none. */
  static Flag of(String name, Form form, String setting, Rule rule) {
    return new Flag(name, form, setting, "", FlagTable.NAMESAKES, "--set " + setting, rule);
  }

  /** The same flag, which only these of HotSpot's collectors heed. */
  Flag under(String... only) {
    return new Flag(name, form, setting, shorthand, List.of(only), meaning, rule);
  }

  /** The same flag, with its {@code -X} form. */
  Flag orShort(String prefix) {
    return new Flag(name, form, setting, prefix, collectors, meaning, rule);
  }

  Flag meaning(String words) {
    return new Flag(name, form, setting, shorthand, collectors, words, rule);
  }

  public boolean isSwitch() {
    return form == Form.SWITCH;
  }

  /** How it is written, such as "-XX:+UseSerialGC" or "-Xmx, -XX:MaxHeapSize=". */
  public String spelling() {
    return (shorthand.isEmpty() ? "" : shorthand + ", ")
        + (isSwitch() ? (switchesOff() ? "-XX:-" : "-XX:+") + name : "-XX:" + name + "=");
  }

  /** What it does, in the terms of our own options. */
  public String summary() {
    return collectors.equals(FlagTable.NAMESAKES)
        ? meaning
        : meaning + ", under " + String.join(", ", collectors);
  }

  /** Whether the shorthand turns the switch off, as -Xnoclassgc does. */
  boolean switchesOff() {
    return shorthand.startsWith("-Xno");
  }
}
