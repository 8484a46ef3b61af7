/** Barriers that keep reference counts. */
package dev.tricolor.collectors.internal.barriers.counting;
