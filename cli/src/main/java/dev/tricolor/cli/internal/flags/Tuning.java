package dev.tricolor.cli.internal.flags;

import dev.tricolor.cli.internal.options.Choice;
import dev.tricolor.cli.internal.options.Choices;
import dev.tricolor.support.internal.text.Sizes;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Applies flags to one collector. A collector that HotSpot has takes only the flags that HotSpot's
 * heeds; any other takes each flag whose setting it has. The rest become remarks.
 */
public final class Tuning {
  private final String collector;
  private final Map<String, Object> offered;
  private final Choices own;
  private final Map<String, GivenFlag> heeded = new LinkedHashMap<>();
  private final Map<String, Choice> stated = new LinkedHashMap<>();
  private final Map<String, Choice> suggested = new LinkedHashMap<>();
  private final Set<Remark> remarks = new LinkedHashSet<>();

  /**
   * Starts from what our own options chose.
   *
   * @param offered the collector's settings, with the values that they have without flags
   * @param own receives the settings that the flags mean
   */
  public Tuning(String collector, Map<String, Object> offered, Choices own) {
    this.collector = collector;
    this.offered = offered;
    this.own = own;
  }

  public void apply(HotSpotFlags flags) {
    for (GivenFlag given : flags.given()) {
      Flag flag = given.flag();
      if (!flags.ignoresUnknown() && !flag.form().fits(given.value())) {
        throw given.needs(flag.form().needed);
      } else if (heeds(flag)) {
        heeded.put(flag.name(), given);
      } else {
        ignore(given.word(), "it has no effect under " + collector);
      }
    }
    HeapSizes heap = new HeapSizes(this);
    heap.apply();
    heeded.values().forEach(given -> given.flag().rule().apply(given, this));
    new YoungSizes(this, heap).apply();
    stated.values().forEach(own::addIfAbsent);
    suggested.values().forEach(own::addIfAbsent);
  }

  /** The word that asks for conditional card marking, if there is one. */
  public Optional<String> conditionalCard() {
    return given("UseCondCardMark").filter(GivenFlag::isOn).map(GivenFlag::word);
  }

  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  public void ignore(String word, String reason) {
    remarks.add(Remark.ignoring(word, reason));
  }

  void ignore(Optional<GivenFlag> flag, String reason) {
    flag.ifPresent(given -> ignore(given.word(), reason));
  }

  void note(String word, String reason) {
    remarks.add(new Remark(word, false, reason));
  }

  String collector() {
    return collector;
  }

  boolean isNamesake() {
    return FlagTable.NAMESAKES.contains(collector);
  }

  boolean offers(String setting) {
    return offered.containsKey(setting);
  }

  /** The flag of this name, if it was given and the collector heeds it. */
  Optional<GivenFlag> given(String name) {
    return Optional.ofNullable(heeded.get(name));
  }

  Optional<Long> number(String flag) {
    return given(flag).map(GivenFlag::number);
  }

  /** Whether one of our own options gives the setting. */
  boolean isOwn(String setting) {
    return own.get(setting).isPresent();
  }

  /** A numeric setting as it now stands. The heap refuses a malformed or foreign option later. */
  long value(String setting) {
    long usual = ((Number) offered.getOrDefault(setting, 0L)).longValue();
    return own.get(setting)
        .or(() -> Optional.ofNullable(stated.getOrDefault(setting, suggested.get(setting))))
        .map(choice -> Form.number(choice.value()).orElse(usual))
        .orElse(usual);
  }

  void set(GivenFlag given, long value) {
    set(given, given.flag().setting(), value);
  }

  void set(GivenFlag given, String setting, long value) {
    set(given, setting, text(setting, value));
  }

  /** The later of two flags wins, but no flag may contradict one of our own options. */
  void set(GivenFlag given, String setting, String value) {
    Choice choice = new Choice(setting, value, given.word());
    Optional<Choice> option = own.get(setting);
    if (option.isPresent() && !option.get().agreesWith(choice)) {
      throw option.get().conflictWith(choice);
    }
    Choice earlier = stated.put(setting, choice);
    if (earlier != null && !earlier.agreesWith(choice)) {
      ignore(earlier.origin(), given.word() + " overrides it");
    }
  }

  void setNear(GivenFlag given, long value, String why) {
    setNear(given, given.flag().setting(), value, why);
  }

  /** Sets a value that may differ from the flag's, unless an option insists on the flag's. */
  void setNear(GivenFlag given, String setting, long value, String why) {
    if (!isOwn(setting) || value(setting) != given.number()) {
      set(given, setting, value);
      if (value != given.number()) {
        note(given.word(), "taken as " + text(setting, value) + ", " + why);
      }
    }
  }

  /** Sets a value that gives way to any option or flag for that setting. */
  void suggest(GivenFlag given, String setting, long value) {
    suggest(given, setting, text(setting, value));
  }

  void suggest(GivenFlag given, String setting, String value) {
    suggested.put(setting, new Choice(setting, value, given.word()));
  }

  private boolean heeds(Flag flag) {
    boolean hasSetting = flag.setting().isEmpty() || offers(flag.setting());
    return isNamesake()
        ? flag.collectors().contains(collector) && (hasSetting || flag.rule().equals(Rule.JOINT))
        : hasSetting;
  }

  /** A setting that is no size takes no unit. */
  private static String text(String setting, long value) {
    return setting.endsWith("size") || setting.endsWith("heap")
        ? Sizes.format(value)
        : Long.toString(value);
  }
}
