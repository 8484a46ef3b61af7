package dev.tricolor.cli.internal.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The options of the {@code java} command that are not {@code -XX} flags, and concern no heap. */
public final class JvmOptions {
  private static final String WITH_VALUE =
      "--(add-(opens|exports|reads|modules)|(limit-modules|patch-module)|(upgrade-)?module-path|class-path|enable-native-access)";
  private static final Pattern BEFORE_VALUE = Pattern.compile(WITH_VALUE + "|-cp|-classpath|-p");
  private static final Pattern WITHOUT_EFFECT =
      Pattern.compile(
          String.join(
              "|",
              WITH_VALUE + "=.+",
              "-(server|client|d64|showversion|noverify|verify|verifyremote)",
              "-D.+",
              "-(ea|da|(en|dis)ableassertions)(:.*)?",
              "-(esa|dsa|(en|dis)ablesystemassertions)",
              "-(agentlib|agentpath|javaagent|splash):.+",
              "-verbose(:(class|jni|module))?",
              "--(enable-preview|show-version)",
              "--(illegal-access|illegal-native-access|sun-misc-unsafe-memory-access|finalization)=.+",
              "-X(int|comp|mixed|batch|rs|debug|diag|future|noagent|noconcgc|prof|concurrentio|check:jni)",
              "-X(ss|oss|maxjitcodesize|mine|maxe|minf|maxf)[\\d.]\\S*",
              "-Xshare:(on|off|auto)",
              "-Xverify(:(all|remote|none))?",
              "-XshowSettings(:.+)?",
              "-X(run|bootclasspath(/[ap])?:|dock:).+"),
          Pattern.DOTALL);

  private JvmOptions() {}

  /** Whether the next word is this option's value, as after {@code --add-opens}. */
  public static boolean takesNextWord(String word) {
    return BEFORE_VALUE.matcher(word).matches();
  }

  /** The words that are not even meant for a JVM. */
  public static List<String> strays(List<String> words) {
    return joinValues(words).stream()
        .filter(word -> !isMeantForJvm(word) && !word.startsWith("@"))
        .toList();
  }

  static boolean isMeantForJvm(String word) {
    return word.startsWith("-X") || word.startsWith("-verbose") || hasNoEffect(word);
  }

  /** Whether {@code java} takes the word, which may be an option joined to its value. */
  static boolean hasNoEffect(String word) {
    int space = word.indexOf(' ');
    return WITHOUT_EFFECT.matcher(word).matches()
        || (space > 0 && takesNextWord(word.substring(0, space)));
  }

  /** Makes one word of each option and the value that follows it. */
  static List<String> joinValues(List<String> words) {
    List<String> joined = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      joined.add(takesNextWord(word) && i + 1 < words.size() ? word + " " + words.get(++i) : word);
    }
    return joined;
  }
}
