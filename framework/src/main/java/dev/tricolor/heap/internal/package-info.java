/** Lets the tools open a public {@code Heap} from an internal {@code Setup}. */
package dev.tricolor.heap.internal;
