/** {@code tricolor report}: chooses the files that a report is written to. */
package dev.tricolor.cli.internal.report;
