/** Samples and enumerates schedules until one fails, and then shrinks the failure. */
package dev.tricolor.stress.internal.explorer.search;
