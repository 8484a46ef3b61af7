package dev.tricolor.stress.internal.explorer.narration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Observer.Effect;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditorTest {
  private static final int COLLECTOR = 0;
  private static final int MUTATOR = 1;
  private static final int WORKER = 2;

  private final List<Moment> moments = new ArrayList<>();
  private final List<Decision> choices = new ArrayList<>();

  @Test
  void aStoreBetweenAPreemptedReadAndItsWriteIsTold() {
    choose(Decision.Kind.SWITCH, COLLECTOR, MUTATOR);
    access(MUTATOR, Effect.READ, 8, "begins");
    choose(Decision.Kind.REST, MUTATOR, 0);
    access(COLLECTOR, Effect.READ, 16, "reads the slot");
    access(COLLECTOR, Effect.READ, 24, "looks aside");
    choose(Decision.Kind.SWITCH, COLLECTOR, MUTATOR);
    access(MUTATOR, Effect.WRITTEN, 32, "writes elsewhere");
    access(MUTATOR, Effect.WRITTEN, 16, "fills the slot");
    access(COLLECTOR, Effect.READ, 40, "looks aside again");
    access(COLLECTOR, Effect.WRITTEN, 16, "clears the slot");
    assertThat(told())
        .containsExactly("reads the slot", "fills the slot", "clears the slot", "fails");
  }

  @Test
  void theStoreThatPassesADelayedOneIsToldWithItsReader() {
    choose(Decision.Kind.DELAY, COLLECTOR, 0);
    access(COLLECTOR, Effect.BUFFERED, 8, "writes the task");
    access(COLLECTOR, Effect.WRITTEN, 16, "writes what nobody reads");
    access(COLLECTOR, Effect.WRITTEN, 24, "publishes it");
    access(WORKER, Effect.READ, 24, "sees it published");
    access(WORKER, Effect.READ, 8, "reads the task");
    assertThat(told())
        .containsExactly(
            "writes the task", "publishes it", "sees it published", "reads the task", "fails");
  }

  private void choose(Decision.Kind kind, int thread, int other) {
    choices.add(new Decision(kind, thread, 0, 0, other, 0));
  }

  private void access(int thread, Effect effect, long address, String action) {
    add(thread, Moment.Role.COLLECTOR, effect, address, action);
  }

  private void add(int thread, Moment.Role role, Effect effect, long address, String action) {
    Story.Step step = new Story.Step("", action, "", new Snapshot(List.of(), List.of(), List.of()));
    moments.add(
        new Moment(
            thread,
            role,
            effect,
            address,
            true,
            TableRole.OTHER,
            choices.size(),
            Moment.FRESH,
            step));
  }

  private List<String> told() {
    add(-1, Moment.Role.FAULT, Effect.READ, 0, "fails");
    return new Editor(moments, choices, 1)
        .select().stream().map(i -> moments.get(i).step().action()).toList();
  }
}
