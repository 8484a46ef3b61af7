package dev.tricolor.internal.barrier;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.jit.Signatures;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A barrier's canonical constructor and components, looked up once for each class. */
record BarrierRecord(Constructor<?> constructor, List<RecordComponent> components) {
  private static final ClassValue<BarrierRecord> KNOWN =
      new ClassValue<>() {
        @Override
        protected BarrierRecord computeValue(Class<?> type) {
          Signatures.resolve(type);
          List<RecordComponent> components = List.of(type.getRecordComponents());
          try {
            Constructor<?> constructor =
                type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new BarrierRecord(constructor, components);
          } catch (NoSuchMethodException e) {
            throw new LinkageError("a record without a canonical constructor", e);
          }
        }
      };

  static BarrierRecord of(NamedBarrier barrier) {
    if (!barrier.type().isRecord()) {
      throw new BadInputException(
          "barrier "
              + barrier.name()
              + " must be a record, whose components name the parts that it needs");
    }
    return KNOWN.get(barrier.type());
  }

  boolean takes(Class<?> part) {
    return components.stream().anyMatch(component -> component.getType() == part);
  }

  List<Class<?>> types() {
    return List.of(constructor.getParameterTypes());
  }

  /** A part for each component. */
  List<Object> gather(String name, Parts parts, String collector) {
    List<Object> gathered = new ArrayList<>();
    for (RecordComponent component : components) {
      Optional<Object> part;
      try {
        part = parts.supply(component);
      } catch (BadInputException e) {
        throw new BadInputException(
            "barrier " + name + ", component " + component.getName() + ": " + e.getMessage(), e);
      }
      if (part.isEmpty()) {
        throw new BadInputException(
            "barrier "
                + name
                + " needs "
                + component.getType().getSimpleName()
                + ", which collector "
                + collector
                + " does not have; it offers "
                + String.join(", ", parts.names()));
      }
      gathered.add(part.get());
    }
    return gathered;
  }

  Barrier instantiate(String name, List<Object> parts) {
    try {
      return (Barrier) constructor.newInstance(parts.toArray());
    } catch (InvocationTargetException e) {
      throw new BadInputException(
          "barrier " + name + " threw in its constructor: " + e.getCause(), e);
    } catch (ReflectiveOperationException | ExceptionInInitializerError e) {
      throw new BadInputException("barrier " + name + " cannot be created: " + e, e);
    }
  }
}
