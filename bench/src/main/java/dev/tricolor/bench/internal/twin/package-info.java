/** Times a twin in a JVM of its own, and reports what HotSpot says of its collector and flags. */
package dev.tricolor.bench.internal.twin;
