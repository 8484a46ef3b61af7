package dev.tricolor.workload.internal.shared;

import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.Workload;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A workload that reads its parameters into a plan, and constructs its program only once the heap
 * is open. So the program can keep its types and roots in final fields.
 */
public abstract class BuiltInWorkload implements Workload {
  private final String name;
  private final String summary;
  private final Function<Settings, Program> configuration;

  /** A program's constructor, which does the work of {@link Program#setUp}. */
  @FunctionalInterface
  public interface Factory<P> {
    Program create(P plan, Stage stage, Mutator main);
  }

  protected <P> BuiltInWorkload(
      String name, String summary, Function<Settings, P> reader, Factory<P> factory) {
    this.name = name;
    this.summary = summary;
    configuration = parameters -> new Deferred<>(reader.apply(parameters), factory);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public Program configure(Settings parameters) {
    return configuration.apply(parameters);
  }

  private static final class Deferred<P> implements Program {
    private final P plan;
    private final Factory<P> factory;
    private @Nullable Program program;

    Deferred(P plan, Factory<P> factory) {
      this.plan = plan;
      this.factory = factory;
    }

    @Override
    public void setUp(Stage stage, Mutator main) {
      program = factory.create(plan, stage, main);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      program().prepare(stage, main);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      return program().iterate(stage, main);
    }

    @Override
    public boolean counts(Type type) {
      return program().counts(type);
    }

    @Override
    public Optional<Input> input() {
      return Optional.ofNullable(program).flatMap(Program::input);
    }

    private Program program() {
      return Objects.requireNonNull(program, "setUp comes first");
    }
  }
}
