package dev.tricolor.workload.internal.data;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A program that is constructed once the heap is open, so that it can keep its types and roots in
 * final fields.
 */
public final class DeferredProgram implements Program {
  private final Factory factory;
  private @Nullable Program program;

  /** Does the work of {@link Program#setUp}. */
  @FunctionalInterface
  public interface Factory {
    Program create(Stage stage, Mutator main);
  }

  public DeferredProgram(Factory factory) {
    this.factory = factory;
  }

  @Override
  public void setUp(Stage stage, Mutator main) {
    program = factory.create(stage, main);
  }

  @Override
  public void prepare(Stage stage, Mutator main) {
    program().prepare(stage, main);
  }

  @Override
  public String iterate(Stage stage, Mutator main) {
    return program().iterate(stage, main);
  }

  private Program program() {
    return Objects.requireNonNull(program, "setUp comes first");
  }
}
