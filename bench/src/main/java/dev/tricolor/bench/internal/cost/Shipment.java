package dev.tricolor.bench.internal.cost;

import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ShippedBarrier;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A subject on its way to a forked JVM. */
record Shipment(
    String collector,
    List<ShippedBarrier> barriers,
    Map<String, String> settings,
    List<String> pluginPath)
    implements Serializable {

  static Shipment pack(Subject subject, List<Path> pluginPath) {
    return new Shipment(
        subject.collector(),
        ShippedBarrier.pack(subject.barriers()),
        new LinkedHashMap<>(subject.settings()),
        pluginPath.stream().map(Path::toString).toList());
  }

  Subject unpack() {
    ClassLoader loader = new Plugins(pluginPath.stream().map(Path::of).toList()).loader();
    return new Subject("", collector, ShippedBarrier.unpack(barriers, loader), settings, loader);
  }
}
