package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.workload.internal.shared.RandomStream;
import java.util.List;

/**
 * Churn's parameters, shared with the plain-Java twin. Sizes become counts of nodes by a fixed
 * formula, so the work is the same whatever the layout of objects.
 *
 * @param tableNodes the nodes in the shared table, which have the first numbers
 * @param newNodes the nodes allocated in an iteration
 * @param recentNodes the short-lived nodes that each thread holds
 * @param nodesPerSecond over all threads; 0 is no limit
 */
public record ChurnPlan(
    int tableNodes,
    long newNodes,
    int recentNodes,
    double nodesPerSecond,
    int mutations,
    int survival,
    int minWords,
    int maxWords,
    int links) {
  /** The nodes allocated in one request. */
  public static final int BATCH = 100;

  /** A node's record, and the headers of its two arrays. */
  private static final int NODE_OVERHEAD = 64;

  private static final Setting<Long> LIVE =
      Setting.bytes("live", 1, Heap.MAX_BYTES, "size of the shared graph");
  private static final Setting<Long> ALLOCATE =
      Setting.bytes("allocate", 0, 1L << 50, "bytes allocated in an iteration, over all threads");
  private static final Setting<Long> RATE =
      Setting.bytes("rate", 0, 1L << 40, "bytes allocated a second at most; 0 is no limit");
  private static final Setting<Integer> MUTATIONS =
      Setting.integer("mutations", 0, 1_000_000, "changes to the graph for every 100 new nodes");
  private static final Setting<Integer> SURVIVAL =
      Setting.integer("survival", 0, 100, "percentage of new nodes that replace a shared node");
  private static final Setting<Long> LIFETIME =
      Setting.bytes("lifetime", 1, 1L << 30, "bytes of short-lived nodes that a thread holds");
  private static final Setting<Long> MIN_SIZE =
      Setting.bytes("min-size", 8, Payloads.MAX_BYTES, "smallest payload");
  private static final Setting<Long> MAX_SIZE =
      Setting.bytes("max-size", 8, Payloads.MAX_BYTES, "largest payload; sizes are uniform");
  private static final Setting<Integer> LINKS =
      Setting.integer("links", 1, 1 << 16, "references from each node to others");

  /** What a thread does to two nodes of the table, drawn uniformly. */
  public enum Mutation {
    /** Links one to the other. */
    STORE,
    /** Swaps a link for the thread's newest node, if it has not changed meanwhile. */
    COMPARE_AND_SET,
    /** Takes a link out of one by exchange, and stores it in the other: how objects hide. */
    MOVE,
    /** Copies a run of links from one to the other. */
    COPY,
    /** Exchanges a node of the table for the one in the thread's hand. */
    TRADE;

    private static final List<Mutation> ALL = List.of(values());

    public static Mutation draw(RandomStream random) {
      return ALL.get(random.next(ALL.size()));
    }
  }

  public static ChurnPlan read(Settings parameters) {
    long live = parameters.get(LIVE, 32L << 20);
    long allocate = parameters.get(ALLOCATE, 256L << 20);
    long rate = parameters.get(RATE, 0L);
    int mutations = parameters.get(MUTATIONS, 200);
    int survival = parameters.get(SURVIVAL, 10);
    long lifetime = parameters.get(LIFETIME, 256L << 10);
    long minSize = parameters.get(MIN_SIZE, 16L);
    long maxSize = parameters.get(MAX_SIZE, 512L);
    int links = parameters.get(LINKS, 4);
    if (minSize > maxSize) {
      throw new BadInputException(
          "min-size (" + minSize + ") must not be more than max-size (" + maxSize + ")");
    }
    long nodeBytes = NODE_OVERHEAD + 4L * links + (minSize + maxSize) / 2;
    return new ChurnPlan(
        Math.toIntExact(Math.max(1, live / nodeBytes)),
        allocate / nodeBytes,
        Math.toIntExact(Math.max(1, lifetime / nodeBytes)),
        (double) rate / nodeBytes,
        mutations,
        survival,
        Payloads.words(minSize),
        Payloads.words(maxSize),
        links);
  }

  /** The length of the payload that has this seal. */
  public int words(long seal) {
    return minWords + RandomStream.below(seal, maxWords - minWords + 1);
  }

  /** Whether the new node that has this seal joins the table. */
  public boolean survives(long seal) {
    return RandomStream.below(seal >>> 32, 100) < survival;
  }

  /** How many mutations follow the allocation of this new node. */
  public int mutationsAfter(long node) {
    int step = (int) (node % BATCH);
    return (step + 1) * mutations / BATCH - step * mutations / BATCH;
  }

  /** How long after the start the allocation rate lets this new node be allocated. */
  public long dueNanos(long node) {
    return nodesPerSecond == 0 ? 0 : (long) (node * 1e9 / nodesPerSecond);
  }
}
