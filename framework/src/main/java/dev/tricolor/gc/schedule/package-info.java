/** When a collector's work runs, and on which threads: gangs of workers and concurrent cycles. */
package dev.tricolor.gc.schedule;
