/** Copying between two halves, in a pause or behind Baker's read barrier. */
package dev.tricolor.collectors.internal.semispace;
