/**
 * How a program's threads use a heap: they allocate, load and store, hold roots, and stop at
 * safepoints.
 */
package dev.tricolor.mutator;
