/** The collector sticky, which is generational without moving: marked objects count as old. */
package dev.tricolor.collectors.internal.sweeping.sticky;
