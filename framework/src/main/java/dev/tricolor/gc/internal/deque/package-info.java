/** The deque from which workers steal. */
package dev.tricolor.gc.internal.deque;
