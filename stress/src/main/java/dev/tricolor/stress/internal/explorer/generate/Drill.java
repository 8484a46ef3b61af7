package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A small part of a collector, with programs that keep several threads in it at once. Each program
 * gets many more schedules than a random one does.
 *
 * <p>The programs are scenarios in which {@code {a|b}} stands for either, {@code {NAME=a|b}} also
 * gives the choice a name, and a semicolon ends a line.
 */
public enum Drill {
  DEQUE(
      Repertoire::parallel,
      """
      record A 0
      mutator; push 1; {push 2|pop|}; {push 3|pop|}; {push 4|pop|}; {pop|}
      mutator; steal; {steal|}; {steal|}
      {mutator; steal|}
      cycles
      """),
  FORWARDING(
      repertoire -> repertoire.parallel() || repertoire.movesConcurrently(),
      """
      record A 2 {old|young} gap {16|48}; record B 1 {old|young} {gap 32|}
      record X 1 {young|young|old} data 4; record Y 0 {young|old} data 4
      link A.0 X; link B.0 X; link X.0 Y; {link A.1 Y|}
      mutator A; load A.0; {write X 1|hash X|lock X|store X.0 null|exchange X.0 A}; {drop X|read X}
      mutator B; load B.0; {write X 2|read X|hash X|load X.0; write Y 3|store X.0 B}; {drop X|}
      cycles {young|concurrent}; {afterwards concurrent|}
      """),
  WORK_SHARING(
      Repertoire::parallel,
      """
      record A 2 {AGE=young|young|old}; record B 1 AGE; {record|array} C 2 AGE
      {record D 0 AGE|record D 0 AGE|primitive-array D 200 old}
      link A.0 B; {link A.1 C|link B.0 C|link A.1 D|}; link C.1 D; {link C.0 B|}
      mutator A {C|}
      cycles {young|full|concurrent}
      """),
  CARD_SCANNING(
      Repertoire::generational,
      """
      record A 2 old {gap 24|}; record B 1 old {gap 40|}; record X 0 {old|old|young}
      link {FROM=A.0|A.0|B.0} X
      mutator A B
      load FROM; store FROM null; {store A.1 A|store A.1 B|store A.1 null|}; {collect young|||||}
      store {A.1|A.1|A.0|B.0} X; drop X
      cycles {concurrent|concurrent|concurrent|young}; {afterwards young|}
      """),
  REMEMBERING(
      Repertoire::generational,
      """
      {record D 3 old; record E 3 old|}; record A 2 old {gap 24|}
      record X 0 {young|survivor}; record Y 0 young
      link A.0 X
      mutator A Y
      load A.0; store A.0 null; {store A.1 Y; store A.1 null|}; store {A.0|A.1} X; drop X
      {store A.1 Y||}; drop Y; {collect young||}
      cycles {young|concurrent}; afterwards young
      """),
  MARKING(
      Repertoire::concurrent,
      """
      record A 2 {AGE=old|young}; record B 1 AGE; record X 1 AGE; record Y 0 AGE
      link {FROM=A.0|B.0} X; link X.0 Y
      mutator A B
      load FROM; store FROM null; {store A.1 X|}; {load X.0; store X.0 null|}
      {store A.1 Y; drop Y|}; {drop X|}
      cycles concurrent
      """),
  WAVEFRONT(
      Repertoire::concurrent,
      """
      record A 2 old; record H 2 old; record X 0 old; record Y 0 old; record N 2 unborn
      link A.0 H; link {FROM=A.1|H.1} X
      mutator A Y
      load A.0; load FROM; store FROM null; {allocate N; store A.1 N|}
      {store H.0 Y|store N.0 Y|}; store H.1 null; store {H.0|N.0|N.1} X; drop X; drop H; drop N
      cycles concurrent
      """),
  NESTED_CYCLES(
      Repertoire::severalCycles,
      """
      record A 2 old {gap 48|}; record H 1 old {gap 32|}; record X 1 old; record Y 0 {old|young}; record N 1 unborn
      link H.0 X; {link X.0 Y|}
      mutator A H
      {poll|}; load H.0; {store A.0 X|allocate N; store N.0 X; store A.1 N; drop N|}; {store H.0 null||}
      drop H; {drop X|}; collect young; {poll|store A.0 null|collect young|}
      cycles concurrent; {afterwards young|afterwards concurrent|}
      """),
  TWO_RELOCATIONS(
      repertoire -> repertoire.severalCycles() && repertoire.movesConcurrently(),
      """
      record A 2 old gap {32|64}; record B 1 old {gap 48|}; record W 0 old; record N 1 unborn; weak-handle H old
      link A.0 B; link H.0 W
      mutator A
      {poll|}; {load H.0; drop W|allocate N; load A.0; store B.0 N; drop N; drop B}; {poll|poll|collect young}
      {load H.0|load A.0; load B.0}
      cycles concurrent; {afterwards young|}
      """),
  PUBLICATION(
      repertoire -> true,
      """
      record A 2 {old|young}; {KIND=record|record|array} X 2 unborn; KIND Y 2; link Y.1 A
      record Z 0 unborn
      mutator A Y; {allocate Z|}; {allocate X|allocate X|clone Y X}; {store X.0 Y||}; {store|store|exchange} A.0 X; {drop X|}
      mutator A; load A.0; {load X.0|load X.1|inspect X|hash X|store X.1 A}; {store A.1 X|}
      cycles {concurrent|young||}
      """),
  DATA(
      repertoire -> true,
      """
      record A 1 {old|young}
      {record X 1 unborn data 8; record Y 1 data 8|primitive-array X 8 unborn; primitive-array Y 8}
      mutator A Y; write Y 7; {allocate X|clone Y X|clone Y X|allocate X; write X 3; fence}; store A.0 X
      mutator A; load A.0; {read X|read X|inspect X|write X 5}
      cycles {||concurrent}
      """),
  MONITORS(
      repertoire -> true,
      """
      record A 0 {old|young}
      mutator A; lock A; {|||hash A|lock A; unlock A|poll|collect young}; {unlock A|unlock A|leave}
      mutator A; {||hash A}; lock A; {unlock A; lock A|}
      {mutator A; lock A||}
      cycles {||concurrent}
      """),
  REFERENCES(
      repertoire -> repertoire.concurrent() || repertoire.parallel(),
      """
      {weak-reference|weak-reference|soft-reference} W {old|young}
      {record|finalizable} X 1 {AGE=old|young}; record Y 0 AGE; record A 1 old; {statics S 1|}
      link W.0 X; link X.0 Y
      mutator W A; {load W.0|poll; load W.0|poll; load W.0|collect full; drop W; poll; dequeue}
      {||load X.0; drop X|store A.0 X; drop X|clear W}; poll; {await-finalizers|dequeue|load W.0|}
      cycles concurrent {concurrent|}
      """),
  ROOTS(
      Repertoire::concurrent,
      """
      record X 0 {old|young}; record Y 0 {old|young}
      {KIND=handle|weak-handle|weak-handle} H unborn; KIND J unborn; instance I unborn
      mutator X Y; {allocate H X; drop X|allocate H X; drop X|intern; collect full; rejoin|allocate I; drop I}
      poll; {load H.0||}; release H; allocate J Y; {drop Y|}; {intern|}; poll; load J.0
      cycles concurrent {concurrent|}
      """),
  ATOMICS(
      repertoire -> true,
      """
      record A 1 {old|young} data 8; record X 0; record Y 0; record Z 0
      {link A.0 X|}
      mutator A X Y; {exchange A.0 Y|compare-and-set A.0 X Y|compare-and-set A.0 null Y|hash A}
      mutator A X Z; {exchange A.0 Z|compare-and-set A.0 X Z|compare-and-set A.0 null Z|hash A|lock A}
      {exchange A.0 null|compare-and-set A.0 X null|replace A 1|}
      cycles {||concurrent}
      """),
  SWEEPING(
      repertoire -> true,
      """
      record A 2 {old|young} gap {16|32|64}; record D 0 {old|young} data {0|8|40}
      record B 1 {old|young} gap {16|48}; record E 1 {old|young}
      record X 1 unborn data {0|8|24}; record Y 0 unborn data {4|16|80}; array Z {1|6} unborn
      mutator A; allocate X; store A.0 X; {drop X|}; {collect young|churn 64|}; allocate Y; store A.1 Y
      mutator B; {churn 32|}; allocate Z; store B.0 Z; {collect young||}
      cycles concurrent; {afterwards concurrent|afterwards young|}
      """),
  SAFEPOINTS(
      repertoire -> true,
      """
      record A 1 {old|young}; record X 0 data 4; record Y 0 unborn; statics S 1
      link S.0 A; link A.0 X
      mutator A; {poll|block|}; load A.0; store A.0 null; {poll|block|idle}; write X 1; store A.0 X
      {rejoin; load S.0; load A.0|leave|}
      mutator A; {collect young|collect concurrent|block|rejoin; load S.0|lock A; poll; unlock A}
      {allocate Y|lock A|}; load A.0
      cycles {young|concurrent|full}
      """);

  private static final Pattern CHOICE = Pattern.compile("\\{(?:([A-Z]+)=)?([^}]*)}");

  @SuppressWarnings("ImmutableEnumChecker") // It has no state.
  private final Predicate<Repertoire> applies;

  private final String programs;

  Drill(Predicate<Repertoire> applies, String programs) {
    this.applies = applies;
    this.programs = programs;
  }

  /** One with two cycles has a far longer schedule to search, so it is listed several times. */
  public static List<Drill> of(Repertoire repertoire) {
    return Stream.of(values())
        .filter(drill -> drill.applies.test(repertoire))
        .flatMap(
            drill ->
                Collections.nCopies(
                    drill == NESTED_CYCLES || drill == TWO_RELOCATIONS ? 3 : 1, drill)
                    .stream())
        .toList();
  }

  /** Whether it is about races between the collector's workers. */
  public boolean needsWorkers() {
    return this == FORWARDING || this == WORK_SHARING || this == REFERENCES;
  }

  /** Such as "card scanning". */
  public String part() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** One of its programs, cut down to so many mutators. */
  public Scenario draw(SplittableRandom random, int mutators) {
    Dice dice = new Dice(random);
    Map<String, String> named = new HashMap<>();
    String text =
        CHOICE
            .matcher(programs)
            .replaceAll(
                choice -> {
                  String picked = dice.pick(List.of(choice.group(2).split("\\|", -1)));
                  if (choice.group(1) != null) {
                    named.put(choice.group(1), picked);
                  }
                  return picked;
                });
    for (Map.Entry<String, String> name : named.entrySet()) {
      text = text.replace(name.getKey(), name.getValue());
    }
    Scenario scenario = ScenarioReader.read(part(), text.replace(';', '\n')).lettered();
    return scenario.withRoutines(scenario.routines().stream().limit(mutators).toList());
  }
}
