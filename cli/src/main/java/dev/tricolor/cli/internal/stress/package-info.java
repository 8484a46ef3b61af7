/** The command {@code stress}, and the text that it prints. */
package dev.tricolor.cli.internal.stress;
