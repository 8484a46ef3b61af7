/** The native and the checking memory, the layout of the arena, and sets of addresses. */
package dev.tricolor.runtime.internal.memory;
