/** The base of the memories that watch or delay accesses. */
package dev.tricolor.stress.internal.memory;
