package dev.tricolor.bench.internal.peer;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * What a result of ours says of its pauses.
 *
 * @param rememberedSetBytes at their largest; 0 where the collector does not report them
 */
record Pauses(
    long count, long full, double p95Ms, double p99Ms, double maxMs, long rememberedSetBytes) {
  /** Null for a twin's result. */
  static @Nullable Pauses of(JsonNode result) {
    JsonNode pauses = result.path("pauses");
    return pauses.has("p95Ms")
        ? new Pauses(
            pauses.path("count").asLong(),
            result.path("pausesByName").path("Full").path("count").asLong(),
            pauses.path("p95Ms").asDouble(),
            pauses.path("p99Ms").asDouble(),
            pauses.path("maxMs").asDouble(),
            result.path("figures").path("rememberedSetBytes").asLong())
        : null;
  }

  /** The counts of both, and the worse of each other figure. */
  Pauses and(Pauses other) {
    return new Pauses(
        count + other.count,
        full + other.full,
        Math.max(p95Ms, other.p95Ms),
        Math.max(p99Ms, other.p99Ms),
        Math.max(maxMs, other.maxMs),
        Math.max(rememberedSetBytes, other.rememberedSetBytes));
  }
}
