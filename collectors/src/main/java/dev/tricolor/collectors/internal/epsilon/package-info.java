/** The collector that never collects. */
package dev.tricolor.collectors.internal.epsilon;
