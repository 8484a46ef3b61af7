/** The workload whose threads come and go. */
@NullMarked
package dev.tricolor.workload.internal.synthetic;

import org.jspecify.annotations.NullMarked;
