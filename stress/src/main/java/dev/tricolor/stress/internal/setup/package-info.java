/** The configurations in which collectors must be sound, for the soak and the conformance suite. */
@NullMarked
package dev.tricolor.stress.internal.setup;

import org.jspecify.annotations.NullMarked;
