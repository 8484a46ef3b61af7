package dev.tricolor.cli.internal.flags;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tricolor.support.internal.text.TextFile;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The names of HotSpot's flags, log tags and decorators, which tell a flag that has no effect here
 * from one that is misspelt. They are listed, since a server's command line may be for a JDK other
 * than the host.
 */
final class HotSpotNames {
  private static final Map<String, Set<String>> SECTIONS = read();

  private HotSpotNames() {}

  /** Empty if neither the list nor the host JVM has the flag. */
  static Optional<Form> formOf(String flag) {
    for (Form form : Form.values()) {
      if (section(form.name().toLowerCase(Locale.ROOT)).contains(flag)) {
        return Optional.of(form);
      }
    }
    return askHost(flag);
  }

  static List<String> flags() {
    return SECTIONS.keySet().stream()
        .filter(name -> !name.equals("tag") && !name.equals("decorator"))
        .sorted()
        .flatMap(name -> section(name).stream())
        .toList();
  }

  private static Optional<Form> askHost(String flag) {
    try {
      HotSpotDiagnosticMXBean host =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return Optional.ofNullable(host)
          .map(bean -> bean.getVMOption(flag).getValue())
          .map(value -> value.matches("true|false") ? Form.SWITCH : Form.TEXT);
    } catch (IllegalArgumentException noSuchFlag) {
      return Optional.empty();
    }
  }

  /** The flags of one form, or the log's tags ("tag") or decorators ("decorator"). */
  static Set<String> section(String name) {
    return Objects.requireNonNull(SECTIONS.get(name), name);
  }

  private static Map<String, Set<String>> read() {

    Map<String, Set<String>> sections = new HashMap<>();
    Set<String> names = new TreeSet<>();
    for (String line :
        TextFile.resource(HotSpotNames.class, "hotspot-names.txt").lines().toList()) {
      if (line.startsWith("[")) {
        names = new TreeSet<>();
        sections.put(line.substring(1, line.length() - 1), names);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        names.addAll(List.of(line.split(" ")));
      }
    }
    return sections;
  }
}
