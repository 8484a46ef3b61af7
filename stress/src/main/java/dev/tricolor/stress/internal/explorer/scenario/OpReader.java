package dev.tricolor.stress.internal.explorer.scenario;

import dev.tricolor.mutator.Collect;
import dev.tricolor.support.internal.text.Prose;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Reads one operation, and refuses any that the mutator API would. It does not know what the
 * mutator holds.
 */
record OpReader(Tokens line, List<Node> nodes) {
  private static final int MAX_CHURN = 1 << 14;

  /** A slot, as in {@code A.0}. */
  record Place(int node, int slot) {}

  Op read() {
    Op.Kind kind = line.take(Op.Kind.values()).orElse(null);
    if (kind == null) {
      throw line.error(Tokens.quote(line.next("")) + " is no declaration or operation");
    }
    return switch (kind) {
      case LOAD -> {
        Place place = place();
        yield Op.load(place.node, place.slot);
      }
      case STORE, INITIALIZE, EXCHANGE, COMPARE_AND_SET, FILL -> write(kind, place());
      case COPY -> copy(place(), place());
      case ALLOCATE -> allocate(checked(any(), OpReader::isUnborn, " must be declared unborn"));
      case CONSTRUCT ->
          Op.construct(
              checked(
                  unborn(),
                  node -> node.kind().isRecord() && node.slots() >= 2,
                  " is no record of two slots or more"),
              value(),
              value());
      case CLONE -> cloneOf(object(), unborn());
      case DROP, HASH, INSPECT, LOCK, UNLOCK -> Op.on(kind, object());
      case READ -> Op.on(kind, withData());
      case WRITE -> Op.write(withData(), datum());
      case WRITE_ALL ->
          Op.numbered(
              kind,
              checked(
                  object(),
                  node -> node.kind() == Node.Kind.PRIMITIVE_ARRAY,
                  " is no primitive array"),
              datum());
      case REPLACE ->
          Op.numbered(
              kind,
              checked(
                  withData(),
                  node -> node.kind().isRecord() && node.datumBytes() == Long.BYTES,
                  " must be a record with a multiple of 8 bytes of data"),
              datum());
      case CLEAR ->
          Op.on(kind, checked(any(), node -> node.kind().isReference(), " is no reference object"));
      case REFERS_TO ->
          Op.put(
              kind, checked(any(), node -> node.kind().isWeak(), " has no referent"), 0, value());
      case RELEASE ->
          Op.on(
              kind,
              checked(
                  any(),
                  node -> node.kind().isRoot() && node.kind().hasOneSlot() && isUnborn(node),
                  " must be a handle that is declared unborn"));
      case PUSH -> Op.numbered(kind, Op.NULL, line.number("the task", 1, Scenario.MAX_DATA));
      case CHURN -> Op.churn(line.number("the number of bytes", 1, MAX_CHURN));
      case COLLECT -> Op.collect(collection());
      case LEAVE, DEQUEUE, AWAIT_FINALIZERS, INTERN, FENCE, POLL, IDLE, BLOCK, REJOIN, POP, STEAL ->
          Op.on(kind, Op.NULL);
    };
  }

  Collect collection() {
    return line.take(Collect.values())
        .orElseThrow(() -> line.error("a collection is young, concurrent or full"));
  }

  Place place() {
    String word = line.next("a slot, such as A.0,");
    String[] parts = word.split("\\.", -1);
    line.require(parts.length == 2, Tokens.quote(word) + " is no slot; write one as A.0");
    int node = named(parts[0]);
    int slots = nodes.get(node).slots();
    line.require(slots > 0, parts[0] + " has no slots");
    return new Place(node, line.number(parts[1], "a slot of " + parts[0], 0, slots - 1));
  }

  int object() {
    return checked(any(), each -> !each.kind().isRoot(), " is a root, not an object");
  }

  void requireReferent(int holder, int target) {
    line.require(
        !nodes.get(holder).kind().isWeak()
            || target == Op.NULL
            || !nodes.get(target).kind().isWeak(),
        "a referent cannot be a weak reference");
  }

  private int any() {
    return named(line.next("an object"));
  }

  private Op allocate(int node) {
    int value = nodes.get(node).kind().hasOneSlot() && !line.isEmpty() ? value() : Op.NULL;
    requireReferent(node, value);
    return Op.put(Op.Kind.ALLOCATE, node, 0, value);
  }

  private int datum() {
    return line.number("the data", 0, Scenario.MAX_DATA);
  }

  private static boolean isUnborn(Node node) {
    return node.age() == Node.Age.UNBORN;
  }

  private Op write(Op.Kind kind, Place place) {
    Node holder = nodes.get(place.node);
    boolean possible =
        switch (kind) {
          case STORE, FILL -> !holder.kind().isWeak();
          case INITIALIZE -> holder.kind() == Node.Kind.RECORD && holder.age() == Node.Age.UNBORN;
          default -> holder.kind().isRecord() || holder.kind() == Node.Kind.ARRAY;
        };
    line.require(possible, Prose.spelling(kind) + " does not apply to " + holder.name());
    return switch (kind) {
      case COMPARE_AND_SET -> Op.compareAndSet(place.node, place.slot, value(), value());
      case FILL ->
          Op.fill(place.node, place.slot, value(), line.number("the count", 1, room(place)));
      default -> Op.put(kind, place.node, place.slot, value());
    };
  }

  private Op copy(Place from, Place to) {
    line.require(
        nodes.get(from.node).kind() == Node.Kind.ARRAY
            && nodes.get(to.node).kind() == Node.Kind.ARRAY,
        "copy needs two arrays");
    int count = line.number("the count", 1, Math.min(room(from), room(to)));
    return Op.copy(from.node, from.slot, to.node, to.slot, count);
  }

  private Op cloneOf(int original, int copy) {
    Node one = nodes.get(original);
    Node other = nodes.get(copy);
    line.require(
        one.kind().canBeCloned()
            && one.kind() == other.kind()
            && one.slots() == other.slots()
            && one.dataBytes() == other.dataBytes(),
        "a clone is a record or an array that is declared as its original is");
    return Op.cloneOf(original, copy);
  }

  private int room(Place place) {
    return nodes.get(place.node).slots() - place.slot;
  }

  private int value() {
    return line.take("null") ? Op.NULL : object();
  }

  private int unborn() {
    return checked(object(), OpReader::isUnborn, " must be declared unborn");
  }

  private int withData() {
    return checked(object(), node -> node.dataBytes() > 0, " has no data");
  }

  private int checked(int id, Predicate<Node> wanted, String otherwise) {
    line.require(wanted.test(nodes.get(id)), nodes.get(id).name() + otherwise);
    return id;
  }

  private int named(String name) {
    return IntStream.range(0, nodes.size())
        .filter(id -> nodes.get(id).name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> line.error(Tokens.quote(name) + " has not been declared"));
  }
}
