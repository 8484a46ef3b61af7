package dev.tricolor.gc;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What a collector offers to barriers, by the type of the record component that asks for it. */
public final class Parts {
  private final Map<Class<?>, Function<RecordComponent, ?>> suppliers = new LinkedHashMap<>();

  /** One part that all barriers share. */
  public <T> Parts offer(Class<T> type, T part) {
    return offerEach(type, component -> part);
  }

  /** A part that is made for each component that asks for it. */
  public <T> Parts offerEach(Class<T> type, Function<RecordComponent, T> supplier) {
    suppliers.put(type, supplier);
    return this;
  }

  public Optional<Object> supply(RecordComponent component) {
    return Optional.ofNullable(suppliers.get(component.getType()))
        .map(supplier -> supplier.apply(component));
  }

  public List<String> names() {
    return suppliers.keySet().stream().map(Class::getSimpleName).sorted().toList();
  }
}
