/**
 * What a collector implements, and the runtime that it sees. Start at {@link
 * dev.tricolor.gc.CollectorDesign}. The packages below this one hold parts to build it from.
 */
package dev.tricolor.gc;
