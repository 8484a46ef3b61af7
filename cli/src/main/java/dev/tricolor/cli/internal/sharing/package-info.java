/** The command {@code sharing}, and the text that it prints. */
package dev.tricolor.cli.internal.sharing;
