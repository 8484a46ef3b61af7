package dev.tricolor.guest.internal.vm;
import java.util.List;
import java.util.Map;

/**
 * What a command line says to a guest's VM, apart from the choice of heap.
 *
 * @param properties the system properties that it sets
 * @param assertions flags such as {@code -ea}, in their order
 * @param threshold how often a method runs before it is translated; 0 is never
 */
public record GuestOptions(
    Map<String, String> properties, List<String> assertions, boolean enablesPreview, int threshold) {
  public static final int DEFAULT_THRESHOLD = 1000;
}
