/** The collectors serial and parallel: a copying young generation over a compacted old one. */
package dev.tricolor.collectors.internal.generations.compacting;
