/**
 * The figures, the tables and the tidy data of one sweep. {@code experiment} prints these tables
 * too.
 */
package dev.tricolor.bench.internal.report.sweep;
