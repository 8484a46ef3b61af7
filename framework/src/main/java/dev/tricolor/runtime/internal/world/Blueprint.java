package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.event.GcListener;
import dev.tricolor.gc.CollectorDesign;
import java.util.List;
import java.util.Map;

/**
 * The choices that make a heap.
 *
 * @param specialize whether hot classes are copied for this heap; see {@link
 *     dev.tricolor.gc.Template}
 */
public record Blueprint(
    CollectorDesign design,
    List<NamedBarrier> barriers,
    Map<String, String> settings,
    List<GcListener> listeners,
    boolean specialize) {}
