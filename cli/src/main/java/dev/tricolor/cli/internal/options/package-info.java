/** The options that several commands share, such as the choice of collector and barriers. */
package dev.tricolor.cli.internal.options;
