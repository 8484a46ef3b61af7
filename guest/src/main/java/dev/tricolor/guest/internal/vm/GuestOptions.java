package dev.tricolor.guest.internal.vm;

import java.util.List;
import java.util.Map;

/**
 * What a command line says to a guest's VM, apart from the choice of heap.
 *
 * @param properties the system properties that it sets
 * @param assertions flags such as {@code -ea}, in their order
 * @param collectsOnRequest whether {@code System.gc} does anything
 * @param threshold how often a method runs before it is translated; 0 is never
 */
public record GuestOptions(
    Map<String, String> properties,
    List<String> assertions,
    boolean enablesPreview,
    boolean collectsOnRequest,
    int threshold) {
  public static final int DEFAULT_THRESHOLD = 1000;

  public static GuestOptions of(Map<String, String> properties) {
    return new GuestOptions(properties, List.of(), false, true, DEFAULT_THRESHOLD);
  }
}
