/** Mark-sweep in a pause. */
package dev.tricolor.collectors.internal.sweeping.marksweep;
