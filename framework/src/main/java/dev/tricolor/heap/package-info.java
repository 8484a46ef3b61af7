/** Builds and opens a managed heap. A program starts at {@link dev.tricolor.heap.Heap#builder}. */
package dev.tricolor.heap;
