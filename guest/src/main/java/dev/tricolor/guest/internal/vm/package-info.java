/**
 * The state of one guest, which is a Java program that runs on our heap: its classes, its threads
 * and their roots. The host is the JVM that runs Tricolor.
 *
 * <p>A reference in a {@code long} is good until the thread's next safepoint. Whatever allocates,
 * blocks or runs guest code is a safepoint. A {@link dev.tricolor.guest.internal.vm.Local} lasts
 * longer.
 */
package dev.tricolor.guest.internal.vm;
