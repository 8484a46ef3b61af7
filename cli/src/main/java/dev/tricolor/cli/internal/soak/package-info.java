/** The soak command. */
@NullMarked
package dev.tricolor.cli.internal.soak;

import org.jspecify.annotations.NullMarked;
