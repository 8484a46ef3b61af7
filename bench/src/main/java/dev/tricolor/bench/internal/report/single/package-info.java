/** The summary, the section and the tidy data of one run. */
package dev.tricolor.bench.internal.report.single;
