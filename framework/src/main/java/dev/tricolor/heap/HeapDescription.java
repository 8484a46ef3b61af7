package dev.tricolor.heap;

import dev.tricolor.config.Settings;
import java.util.List;
import java.util.Map;

/**
 * What a heap is made of.
 *
 * @param settings every effective setting, defaults included
 * @param metadataBytes the side tables by name, without the frames and handle tables that only take
 *     memory as they are used
 * @param slowedBy what this JVM or system denied an open heap, which makes its times longer
 */
public record HeapDescription(
    String collector,
    List<String> barriers,
    long heapBytes,
    List<Settings.Effective> settings,
    Map<String, Long> metadataBytes,
    List<String> slowedBy) {}
