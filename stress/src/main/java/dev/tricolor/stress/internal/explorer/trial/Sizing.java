package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.gc.Range;
import java.util.Map;

/**
 * Settings that the collector accepts, with the memory that they need.
 *
 * @param settings in order of name
 * @param workers the most that work together, in a pause or beside the mutators
 */
public record Sizing(Map<String, String> settings, Range heap, long arenaBytes, int workers) {}
