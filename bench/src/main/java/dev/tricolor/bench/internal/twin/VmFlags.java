package dev.tricolor.bench.internal.twin;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What HotSpot made of its command line, for the flags that bear most on a comparison. */
final class VmFlags {
  private static final List<String> NAMES =
      List.of(
          "MaxHeapSize",
          "NewSize",
          "MaxNewSize",
          "SurvivorRatio",
          "MaxTenuringThreshold",
          "ParallelGCThreads",
          "ConcGCThreads",
          "MaxGCPauseMillis",
          "UseCompressedOops",
          "UseCompactObjectHeaders",
          "UseCondCardMark",
          "UseLargePages",
          "UseTransparentHugePages");

  private VmFlags() {}

  static Map<String, String> inEffect() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    Map<String, String> values = new LinkedHashMap<>();
    NAMES.forEach(name -> value(vm, name).ifPresent(value -> values.put(name, value)));
    return values;
  }

  private static Optional<String> value(HotSpotDiagnosticMXBean vm, String name) {
    try {
      return Optional.of(vm.getVMOption(name).getValue());
    } catch (IllegalArgumentException notInThisJdk) {
      return Optional.empty();
    }
  }
}
