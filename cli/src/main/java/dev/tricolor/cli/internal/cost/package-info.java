/** The command {@code cost}. */
package dev.tricolor.cli.internal.cost;
