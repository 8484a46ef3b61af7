package dev.tricolor.stress.internal.jcstress.race;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.stress.fixture.Age;
import dev.tricolor.stress.fixture.Colour;
import dev.tricolor.stress.fixture.Fixture;
import dev.tricolor.stress.fixture.Lane;
import dev.tricolor.stress.fixture.LaneObject;
import dev.tricolor.stress.fixture.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jcstress.annotations.Outcome;

/**
 * What the tests of dirty cards share. Each actor stores twice to a holder of its own, and the
 * second store's writes to the card table are counted.
 */
@Outcome(
    id = "(raced|apart), 0 writes",
    expect = ACCEPTABLE,
    desc = "No dirty card was written, so its cache line can stay shared.")
@Outcome(
    id = "(raced|apart), [1-9]\\d* writes",
    expect = ACCEPTABLE_INTERESTING,
    desc = "Dirty cards were written again: the mark is not conditional.")
@Outcome(
    id = "(raced|apart), no mark",
    expect = ACCEPTABLE_INTERESTING,
    desc = "The barrier marked no card at all.")
@Outcome(id = "threw, .*", expect = FORBIDDEN, desc = "A barrier or the collector threw.")
@Outcome(id = "void, .*", expect = ACCEPTABLE, desc = "Something threw in this round or before.")
public final class RepeatedStores {
  /** The system property that gives the bytes from one actor's holder to the next. */
  public static final String SPACING = "tricolor.test.spacing";

  private static final Pattern WRITES = Pattern.compile("(\\d+) writes$");

  final Fixture fixture;
  private final List<LaneObject> holders = new ArrayList<>();
  private final List<LaneObject> items = new ArrayList<>();

  RepeatedStores(int actors) {
    fixture =
        Fixture.forActors(actors).needs(Needs::cards, Needs.NO_CARDS).watchedBy(CardWatch::new);
    for (int actor = 0; actor < actors; actor++) {
      holders.add(fixture.object(Age.OLD, Colour.BLACK).bytes(Integer.getInteger(SPACING, 512)));
      items.add(fixture.object(Age.YOUNG, Colour.WHITE).heldBy(actor));
    }
  }

  /** The writes that all the samples of a test have counted, from its outcomes. */
  public static long writesIn(Map<String, Long> outcomes) {
    return outcomes.entrySet().stream()
        .mapToLong(
            each -> {
              Matcher count = WRITES.matcher(each.getKey());
              return count.find() ? Long.parseLong(count.group(1)) * each.getValue() : 0;
            })
        .sum();
  }

  /** One sample. */
  final class Count {
    private final int[] writes = new int[fixture.actors()];
    final Sample sample = fixture.sample(this::inspect);

    void store(int actor) {
      sample.act(
          actor,
          lane -> {
            Runnable store =
                () ->
                    lane.mutator()
                        .store(lane.get(holders.get(actor)), 0, lane.get(items.get(actor)));
            watch(lane).writesIn(store);
            writes[actor] = watch(lane).writesIn(store);
          });
    }

    private String inspect(Lane lane) {
      return watch(lane).hasCounted() ? IntStream.of(writes).sum() + " writes" : "no mark";
    }
  }

  Count newCount() {
    return new Count();
  }

  private static CardWatch watch(Lane lane) {
    return (CardWatch) lane.context().memory();
  }
}
