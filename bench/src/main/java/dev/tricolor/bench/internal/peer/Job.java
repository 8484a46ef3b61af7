package dev.tricolor.bench.internal.peer;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A workload with its parameters and heap, and how often each JVM runs it. */
record Job(
    String workload, Map<String, String> parameters, String heap, int warmup, int iterations) {
  Job {
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /** Such as "depth=18". */
  List<String> assignments() {
    return parameters.entrySet().stream().map(Object::toString).toList();
  }
}
