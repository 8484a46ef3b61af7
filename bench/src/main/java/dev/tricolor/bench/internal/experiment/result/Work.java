package dev.tricolor.bench.internal.experiment.result;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A workload with its parameters. The workload is a name, or a file as the plan wrote it. */
public record Work(String workload, Map<String, String> parameters) {
  public Work {
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /** A map's own hash is a sum, which is the same for most of a cross product of parameters. */
  @Override
  public int hashCode() {
    return 31 * workload.hashCode() + parameters.toString().hashCode();
  }

  /** Such as "binary-trees depth=18". */
  public String label() {
    return Stream.concat(Stream.of(workload), parameters.entrySet().stream().map(Object::toString))
        .collect(Collectors.joining(" "));
  }
}
