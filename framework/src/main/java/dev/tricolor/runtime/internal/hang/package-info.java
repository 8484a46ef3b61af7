/**
 * Watches a heap for waits that do not end, and says which thread is at fault and where. It reads
 * other threads' fields without their leave, so it believes only what it sees many times in a row.
 */
package dev.tricolor.runtime.internal.hang;
