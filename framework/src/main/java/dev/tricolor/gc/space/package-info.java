/** Ways to divide the heap, to allocate from it and to compact it. */
package dev.tricolor.gc.space;
