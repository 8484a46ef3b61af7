/**
 * {@code tricolor experiment}: checks plans against what is installed, and shows their progress.
 */
package dev.tricolor.cli.internal.experiment;
