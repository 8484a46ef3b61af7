package dev.tricolor.cli.internal.flags;

import dev.tricolor.cli.internal.options.Choice;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.ArgumentFile;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JVM's command line, read before the collector is known. As in HotSpot, the last word on a flag
 * wins, and a flag that does not exist is refused.
 */
public final class HotSpotFlags {
  static final String NO_EFFECT = "it has no effect here";

  private static final Pattern LONG_FORM =
      Pattern.compile("-XX:([+-]?)([^=]*)(?:=(.*))?", Pattern.DOTALL);
  private static final Pattern FILE =
      Pattern.compile("(?:@|-XX:VMOptionsFile=)(.+)", Pattern.DOTALL);
  private static final String IGNORE = "IgnoreUnrecognizedVMOptions";

  private final Map<String, GivenFlag> given = new LinkedHashMap<>();
  private final List<String> files = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();
  private final LogFlags logs = new LogFlags();
  private final boolean ignoresUnknown;

  public HotSpotFlags(List<String> typed) {
    List<String> words = new ArrayList<>();
    for (String word : JvmOptions.joinValues(typed)) {
      try {
        words.addAll(expand(word).toList());
      } catch (BadInputException unreadable) {
        if (word.startsWith("@") || !asksToIgnore(typed)) {
          throw unreadable;
        }
        remarks.add(Remark.ignoring(word, String.valueOf(unreadable.getMessage())));
      }
    }
    this.ignoresUnknown = asksToIgnore(words);
    words.forEach(this::read);
  }

  private static boolean asksToIgnore(List<String> words) {
    return words.lastIndexOf("-XX:+" + IGNORE) > words.lastIndexOf("-XX:-" + IGNORE);
  }

  public boolean ignoresUnknown() {
    return ignoresUnknown;
  }

  /** The files that flags were read from. */
  public List<String> files() {
    return List.copyOf(files);
  }

  public List<LogRequest> logs() {
    return logs.requests();
  }

  /** Those that hold whatever the collector. */
  public List<Remark> remarks() {
    return Stream.concat(remarks.stream(), logs.remarks().stream()).toList();
  }

  /** The collector that the flags ask for, given whether one of our own options names one. */
  public Optional<Choice> collector(boolean isNamed) {
    List<Choice> chosen = new ArrayList<>();
    for (GivenFlag each : given.values()) {
      if (each.isOn() && each.flag().rule() instanceof Rule.Chooses rule) {
        chosen.add(inMode(new Choice("", rule.collector(), each.word())));
      }
    }
    if (chosen.size() > 1) {
      throw chosen.get(0).conflictWith(chosen.get(1));
    }
    // In HotSpot -XX:+UseParallelOldGC brings the parallel collector with it.
    GivenFlag old = given.get("UseParallelOldGC");
    if (old != null && old.isOn() && !isNamed) {
      chosen.add(new Choice("", FlagTable.PARALLEL, old.word()));
    }
    return chosen.stream().findFirst();
  }

  private Choice inMode(Choice collector) {
    GivenFlag mode = given.get(FlagTable.Z_GENERATIONAL);
    return collector.value().equals(FlagTable.ZGC) && mode != null && mode.isOn()
        ? new Choice("", FlagTable.GENERATIONAL_ZGC, collector.origin() + " " + mode.word())
        : collector;
  }

  /** The flags of the table, in the order of their last mention. */
  Collection<GivenFlag> given() {
    return given.values();
  }

  /** An @FILE may name a VMOptionsFile, and there the nesting ends. */
  private Stream<String> expand(String word) {
    Matcher file = FILE.matcher(word);
    if (!file.matches()) {
      return Stream.of(word);
    }
    String name = file.group(1);
    files.add(name);
    List<String> words = JvmOptions.joinValues(ArgumentFile.read(name));
    for (String each : words) {
      if (!JvmOptions.isMeantForJvm(each)
          || (FILE.matcher(each).matches() && !word.startsWith("@"))) {
        throw new BadInputException(
            "%s holds '%s', but may hold only the JVM's flags, and no further files"
                .formatted(name, each));
      }
    }
    return words.stream().flatMap(this::expand);
  }

  private void read(String word) {
    Matcher parts = LONG_FORM.matcher(word);
    Optional<Flag> named = parts.matches() ? FlagTable.named(parts.group(2)) : Optional.empty();
    Optional<Flag> shortened =
        FlagTable.FLAGS.stream().filter(flag -> isShortFor(word, flag)).findAny();
    if (named.isPresent()) {
      take(named.get(), word, valueOf(parts, named.get().form()));
    } else if (shortened.isPresent()) {
      readShort(word, shortened.get());
    } else {
      try {
        if (!logs.read(word)) {
          requireExists(word);
          remarks.add(Remark.ignoring(word, NO_EFFECT));
        }
      } catch (BadInputException refusal) {
        if (!ignoresUnknown) {
          throw refusal;
        }
        remarks.add(Remark.ignoring(word, "HotSpot would not take it as it stands"));
      }
    }
  }

  private static boolean isShortFor(String word, Flag flag) {
    return !flag.shorthand().isEmpty()
        && (flag.isSwitch() ? word.equals(flag.shorthand()) : word.startsWith(flag.shorthand()));
  }

  private void readShort(String word, Flag flag) {
    String value = word.substring(flag.shorthand().length());
    if (flag.isSwitch()) {
      take(flag, word, flag.switchesOff() ? "off" : "on");
    } else if (value.isBlank()) {
      throw new BadInputException(word + " needs a value, straight after " + flag.shorthand());
    } else {
      take(flag, word, value);
      if (flag.name().equals("NewSize")) {
        take(FlagTable.named("MaxNewSize").orElseThrow(), word, value);
      }
    }
  }

  private void take(Flag flag, String word, String value) {
    given.remove(flag.name());
    given.put(flag.name(), new GivenFlag(flag, word, value));
  }

  private static String valueOf(Matcher parts, Form form) {
    String word = parts.group();
    String sign = parts.group(1);
    String name = parts.group(2);
    if (form == Form.SWITCH) {
      if (sign.isEmpty() || parts.group(3) != null) {
        throw new BadInputException(word + " is a switch; write -XX:+" + name + " or -XX:-" + name);
      }
      return sign.equals("+") ? "on" : "off";
    }
    String value = Objects.requireNonNullElse(parts.group(3), "");
    if (!sign.isEmpty() || parts.group(3) == null || (value.isBlank() && form != Form.TEXT)) {
      throw new BadInputException(word + " needs a value, straight after -XX:" + name + "=");
    }
    return value;
  }

  private static void requireExists(String word) {
    // A text may be added to, as in -XX:OnError+=COMMAND.
    Matcher parts = LONG_FORM.matcher(word.replaceFirst("^(-XX:\\w+)\\+=", "$1="));
    if (parts.matches()) {
      Form form =
          HotSpotNames.formOf(parts.group(2))
              .orElseThrow(() -> unknown(word, nearest(parts.group(2))));
      if (!form.fits(valueOf(parts, form))) {
        throw new BadInputException(word + " needs " + form.needed);
      }
    } else if (!JvmOptions.hasNoEffect(word)) {
      throw unknown(word, Optional.empty());
    }
  }

  private static Optional<String> nearest(String name) {
    return Suggestions.nearest(
        name,
        Stream.concat(FlagTable.FLAGS.stream().map(Flag::name), HotSpotNames.flags().stream())
            .toList());
  }

  private static BadInputException unknown(String word, Optional<String> near) {
    String hint = near.map(name -> "did you mean " + name + "? ").orElse("");
    return new BadInputException(
        "HotSpot has no flag %s; %s-XX:+%s skips such flags, and 'tricolor list' shows those that have an effect"
            .formatted(word, hint, IGNORE));
  }
}
