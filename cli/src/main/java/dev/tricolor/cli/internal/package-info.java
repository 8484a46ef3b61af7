/** The {@code tricolor} command. Each subcommand has a package of its own below this one. */
package dev.tricolor.cli.internal;
