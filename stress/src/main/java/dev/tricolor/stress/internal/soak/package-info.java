/** Long runs of random configurations on real threads, under the verifier. */
@NullMarked
package dev.tricolor.stress.internal.soak;

import org.jspecify.annotations.NullMarked;
