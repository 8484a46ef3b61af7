/** The commands {@code sharing} and {@code false-sharing}, and the text that they print. */
package dev.tricolor.cli.internal.sharing;
