package dev.tricolor.workload.internal.trace;

import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.Long2ObjectHashMap;

/** Numbers a trace's threads and static reference fields from 0, in order of appearance. */
final class TraceNames {
  static final int MAX_THREADS = 1 << 16;
  static final int MAX_STATICS = 1 << 20;
  static final int NONE = -1;

  private final Long2LongHashMap threads = new Long2LongHashMap(NONE);
  private final Long2ObjectHashMap<Long2LongHashMap> fieldsByClass = new Long2ObjectHashMap<>();
  private int statics;

  void enter(TraceReader line) {
    if (line.has('T') && thread(line) == NONE) {
      if (threads.size() == MAX_THREADS) {
        throw line.refuse("a trace may have at most " + MAX_THREADS + " threads");
      }
      threads.put(line.get('T'), threads.size());
    }
    if (line.operation() == Operation.WRITE_STATIC && staticField(line) == NONE) {
      if (statics == MAX_STATICS) {
        throw line.refuse("a trace may have at most " + MAX_STATICS + " static reference fields");
      }
      fieldsByClass
          .computeIfAbsent(line.get('C'), unused -> new Long2LongHashMap(NONE))
          .put(line.get('F'), statics++);
    }
  }

  int threads() {
    return threads.size();
  }

  int statics() {
    return statics;
  }

  /** The line's thread, or {@link #NONE}. */
  int thread(TraceReader line) {
    return line.has('T') ? (int) threads.get(line.get('T')) : NONE;
  }

  /** The static that the line names, or {@link #NONE} if no line stores a reference there. */
  int staticField(TraceReader line) {
    Long2LongHashMap fields = line.has('C') ? fieldsByClass.get(line.get('C')) : null;
    return fields == null || !line.has('F') ? NONE : (int) fields.get(line.get('F'));
  }
}
