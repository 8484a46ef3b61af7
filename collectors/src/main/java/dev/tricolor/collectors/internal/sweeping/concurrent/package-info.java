/** The collector concurrent, which marks and sweeps beside the mutators, and moves nothing. */
package dev.tricolor.collectors.internal.sweeping.concurrent;
