package dev.tricolor.cli.internal.flags;

import java.util.List;

/** One of HotSpot's {@code -XX} flags: the collectors that it belongs to, and what it does. */
public final class Flag {
  private final String name;
  private final Form form;
  private final String setting;
  private final String shorthand;
  private final List<String> collectors;
  private final String meaning;
  private final Rule rule;

  private Flag(
      String name,
      Form form,
      String setting,
      String shorthand,
      List<String> collectors,
      String meaning,
      Rule rule) {
    this.name = name;
    this.form = form;
    this.setting = setting;
    this.shorthand = shorthand;
    this.collectors = collectors;
    this.meaning = meaning;
    this.rule = rule;
  }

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

  public String name() {
    return name;
  }

  public boolean isSwitch() {
    return form == Form.SWITCH;
  }

  /** A collector that HotSpot lacks takes the flag if it has this setting. */
  public String setting() {
    return setting;
  }

  /** The flag's {@code -X} form, or empty. */
  public String shorthand() {
    return shorthand;
  }

  /** Those of HotSpot's collectors under whose namesakes the flag has an effect. */
  public List<String> collectors() {
    return collectors;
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

  Form form() {
    return form;
  }

  Rule rule() {
    return rule;
  }

  /** Whether the shorthand turns the switch off, as -Xnoclassgc does. */
  boolean switchesOff() {
    return shorthand.startsWith("-Xno");
  }
}
