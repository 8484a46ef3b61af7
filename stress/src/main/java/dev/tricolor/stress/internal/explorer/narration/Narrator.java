package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.execution.HeapWitness;
import dev.tricolor.stress.internal.explorer.execution.Locals;
import dev.tricolor.stress.internal.explorer.execution.Population;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Decision;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.story.Story;
import dev.tricolor.stress.internal.explorer.trial.BarrierLines;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Storyteller;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Watches a failing execution, and then tells it. */
public final class Narrator implements Storyteller, HeapWitness {

  private final BarrierLines barrierLines;
  private @Nullable Recorder recorder;

  public Narrator(BarrierLines barrierLines) {
    this.barrierLines = barrierLines;
  }

  @Override
  public Witness opened(Scheduler scheduler, Population population, List<Locals> locals) {
    recorder = new Recorder(barrierLines, scheduler, population, locals);
    return recorder;
  }

  @Override
  public Story tell(Fault fault, List<Decision> choices) {
    if (recorder == null) {
      return Storyteller.lastStepOnly(fault, "the heap is being opened");
    }
    Atlas atlas = recorder.atlas;
    Scenario scenario = atlas.scenario;
    List<Moment> moments = new ArrayList<>(recorder.moments);
    String detail = atlas.translate(fault.detail());
    if (fault.kind() == Fault.Kind.INVALID_ACCESS) {
      detail += recorder.slotInUse(fault.thread()).map(slot -> ", as it uses " + slot).orElse("");
    }
    Story.Step last = new Story.Step(fault.thread(), detail, fault.place(), recorder.snapshot());
    moments.add(
        new Moment(
            -1,
            Moment.Role.FAULT,
            Effect.READ,
            0,
            false,
            TableRole.OTHER,
            choices.size(),
            Moment.FRESH,
            last));
    List<Integer> told = new Editor(moments, choices, scenario.routines().size()).select();
    int first = told.get(0);
    Snapshot before = first > 0 ? moments.get(first - 1).step().after() : recorder.beginning;
    Optional<String> name =
        fault.node() != Op.NULL
            ? Optional.of(scenario.nameOf(fault.node()))
            : atlas.culpritAt(fault.address());
    return new Story(
        fault.kind().about(name),
        before == null
            ? "the starting heap is being built"
            : describe(before, scenario) + lastPause(moments.subList(0, first)),
        before == null ? last.after() : before,
        told.stream().map(i -> stepOf(moments.get(i), told)).toList());
  }

  /** A stale load says since when its value has been out of date. */
  private static Story.Step stepOf(Moment moment, List<Integer> told) {
    Story.Step step = moment.step();
    if (moment.misses() == Moment.FRESH) {
      return step;
    }
    int since = told.indexOf(moment.misses()) + 1;
    String stale =
        since > 0 ? "stale since step " + since : "stale since a store that is not shown";
    return new Story.Step(
        step.thread(),
        step.action(),
        step.note().isEmpty() ? stale : step.note() + "; " + stale,
        step.after());
  }

  private static String lastPause(List<Moment> earlier) {
    return earlier.stream()
        .filter(moment -> moment.role() == Moment.Role.PAUSE)
        .map(moment -> moment.step().action())
        .reduce((first, second) -> second)
        .map(action -> "; the last pause was " + action.substring(Recorder.PAUSES.length()))
        .orElse("");
  }

  private static String describe(Snapshot heap, Scenario scenario) {
    Map<String, String> untold = new HashMap<>();
    heap.objects().forEach(item -> untold.put(item.name(), adjectives(item, scenario)));
    UnaryOperator<String> introduce =
        name -> name + Objects.requireNonNullElse(untold.remove(name), "");
    List<String> parts = new ArrayList<>();
    for (Snapshot.Root root : heap.roots()) {
      if (!root.targets().isEmpty()) {
        String verb = root.name().startsWith("mutator") ? " holds " : " -> ";
        String targets = root.targets().stream().map(introduce).collect(Collectors.joining(", "));
        parts.add(root.name() + verb + targets);
      }
    }
    for (Snapshot.Item item : heap.objects()) {
      for (Snapshot.Edge edge : item.edges()) {
        String arrow = item.weak() ? " -> weakly " : " -> ";
        String untouched = Objects.requireNonNullElse(untold.remove(item.name()), "");
        if (!untouched.isEmpty()) {
          parts.add("there is " + item.name() + untouched);
        }
        parts.add(item.name() + "." + edge.slot() + arrow + introduce.apply(edge.target()));
      }
    }
    return parts.isEmpty() ? "nothing is held" : String.join("; ", parts);
  }

  private static String adjectives(Snapshot.Item item, Scenario scenario) {
    List<String> words = new ArrayList<>();
    boolean agesDiffer =
        scenario.nodes().stream().anyMatch(node -> node.age().compareTo(Node.Age.YOUNG) < 0);
    scenario.nodes().stream()
        .filter(node -> agesDiffer && node.name().equals(item.name()))
        .forEach(node -> words.add(node.age() == Node.Age.OLD ? "old" : "young"));
    if (scenario.nodes().stream()
        .anyMatch(
            node -> node.name().equals(item.name()) && node.kind() == Node.Kind.FINALIZABLE)) {
      words.add("with a finalizer");
    }
    if (item.colour() != Snapshot.Colour.NONE) {
      words.add(Prose.spelling(item.colour()));
    }
    if (!item.card().isEmpty() && !item.card().equals("clean")) {
      words.add("card " + item.card());
    }
    return words.isEmpty() ? "" : " (" + String.join(", ", words) + ")";
  }
}
