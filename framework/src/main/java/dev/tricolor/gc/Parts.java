package dev.tricolor.gc;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a collector offers to barriers. A barrier is a record, and each of its components asks for a
 * part by its type and name. Any interface may be a part. Implement it with a record, so that the
 * JIT folds its fields into the barrier.
 */
public final class Parts {
  private record Key(Class<?> type, String name) {}

  private final Map<Key, Function<RecordComponent, ?>> suppliers = new LinkedHashMap<>();
  private final List<Object> shared = new ArrayList<>();

  /** Starts with no part. */
  public Parts() {}

  /** One part for every component of this type. */
  public <T> Parts offer(Class<T> type, T part) {
    return offer(type, "", part);
  }

  /** A part for the components of this name, such as {@code young} of two markings. */
  public <T> Parts offer(Class<T> type, String name, T part) {
    suppliers.put(new Key(type, name), component -> part);
    shared.add(part);
    return this;
  }

  /** A part that is made for each component that asks for it. */
  public <T> Parts offerEach(Class<T> type, Function<RecordComponent, T> supplier) {
    suppliers.put(new Key(type, ""), supplier);
    return this;
  }

  /** The part for a component: that of its name, or else that of its type. */
  public Optional<Object> supply(RecordComponent component) {
    Function<RecordComponent, ?> any = suppliers.get(new Key(component.getType(), ""));
    Key named = new Key(component.getType(), component.getName());
    return Optional.ofNullable(suppliers.getOrDefault(named, any)).map(s -> s.apply(component));
  }

  /** Whether some part has this type. */
  public boolean has(Class<?> type) {
    return suppliers.keySet().stream().anyMatch(key -> key.type() == type);
  }

  /** The parts of this type, apart from those that are made for each component. */
  public <T> List<T> ofType(Class<T> type) {
    return shared.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Lists the parts, for a barrier that asks for another. */
  @Override
  public String toString() {
    return suppliers.keySet().stream()
        .map(key -> (key.type().getSimpleName() + " " + key.name()).strip())
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
