/** Turns whatever ends a command early into a message and an exit status. */
package dev.tricolor.cli.internal.failure;
