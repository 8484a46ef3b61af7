/** The scheduler, which runs one thread at a time over a memory with store buffers. */
package dev.tricolor.stress.internal.explorer.schedule;
