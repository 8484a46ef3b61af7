/**
 * What the suite's programs are, and where their code is. Twins use it on JDK 11, so it keeps to
 * that library.
 */
package dev.tricolor.workload.internal.suite;
