package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.runtime.internal.jit.Signatures;
import dev.tricolor.support.internal.plugin.Culprit;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A barrier's canonical constructor and components, looked up once for each class.
 *
 * @param initializerFailure is kept because the JVM throws it only once
 */
record BarrierRecord(
    Constructor<?> constructor,
    List<RecordComponent> components,
    Optional<Error> initializerFailure) {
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
            return new BarrierRecord(constructor, components, initialize(type));
          } catch (NoSuchMethodException e) {
            throw new LinkageError("a record without a canonical constructor", e);
          }
        }
      };

  private static Optional<Error> initialize(Class<?> type) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
      return Optional.empty();
    } catch (ClassNotFoundException e) {
      throw new LinkageError("a class that its own loader does not know", e);
    } catch (Error e) {
      return Optional.of(e);
    }
  }

  static BarrierRecord of(NamedBarrier barrier) {
    if (!barrier.type().isRecord()) {
      throw new BadInputException(
          "barrier %s must be a record, whose components name the parts that it needs"
              .formatted(barrier.name()));
    }
    return KNOWN.get(barrier.type());
  }

  boolean takes(Class<?> part) {
    return types().contains(part);
  }

  List<Class<?>> types() {
    return List.of(constructor.getParameterTypes());
  }

  /** A value or a part for each component. */
  List<Object> gather(String name, DeclaredSettings settings, Parts parts, String collector) {
    List<Object> gathered = new ArrayList<>();
    for (RecordComponent component : components) {
      Class<?> type = component.getType();
      Optional<Object> part =
          supplying(name, component, c -> settings.read(name, c).or(() -> parts.supply(c)));
      if (part.isEmpty()) {
        throw new BadInputException(
            type.isPrimitive() || type.isEnum()
                ? "barrier %s needs @Tunable on '%s', to make it a setting"
                    .formatted(name, component.getName())
                : "barrier %s needs %s, which collector %s does not have; it offers %s"
                    .formatted(name, type.getSimpleName(), collector, parts));
      }
      gathered.add(part.get());
    }
    return gathered;
  }

  /** Names the barrier and the component in a refusal. */
  static <T> T supplying(
      String name, RecordComponent component, Function<RecordComponent, T> supplier) {
    try {
      return supplier.apply(component);
    } catch (BadInputException e) {
      throw new BadInputException(
          "barrier " + name + ", component " + component.getName() + ": " + e.getMessage(), e);
    }
  }

  Barrier instantiate(String name, List<Object> parts) {
    if (initializerFailure.isPresent()) {
      throw threw(name, "static initializer", initializerFailure.get());
    }
    try {
      return (Barrier) constructor.newInstance(parts.toArray());
    } catch (InvocationTargetException e) {
      throw threw(name, "constructor", Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw new BadInputException("barrier " + name + " cannot be created: " + e, e);
    }
  }

  private static BadInputException threw(String name, String where, Throwable thrown) {
    Throwable cause = thrown;
    while (cause instanceof LinkageError && cause.getCause() != null) {
      cause = cause.getCause();
    }
    String place = Culprit.nearest(cause).map(culprit -> " (" + culprit.place() + ")").orElse("");
    return new BadInputException(
        "barrier " + name + " threw in its " + where + place + ": " + cause, thrown);
  }
}
