/** Barriers that remember pointers from old objects to young ones, or between regions. */
package dev.tricolor.collectors.internal.barriers.remembering;
