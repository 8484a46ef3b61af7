/** The command {@code check}: its options, and its results as text and as JSON. */
package dev.tricolor.cli.internal.check;
