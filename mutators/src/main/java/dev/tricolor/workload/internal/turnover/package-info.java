/** The workload whose threads come and go. */
@NullMarked
package dev.tricolor.workload.internal.turnover;

import org.jspecify.annotations.NullMarked;
