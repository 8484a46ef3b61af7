/** Writes a report's sections and data in each format. */
package dev.tricolor.bench.internal.report.render;
