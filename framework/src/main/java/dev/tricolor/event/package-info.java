/** What a collector reports while it runs: pauses, phases, stalls, figures and decisions. */
package dev.tricolor.event;
