/** Rewrites classes as they load for a check: probes, dependencies and watched fields. */
package dev.tricolor.stress.internal.explorer.instrument;
