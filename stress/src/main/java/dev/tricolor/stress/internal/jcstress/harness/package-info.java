/** Drives jcstress's harness within a time budget, and grades what its forks report. */
package dev.tricolor.stress.internal.jcstress.harness;
