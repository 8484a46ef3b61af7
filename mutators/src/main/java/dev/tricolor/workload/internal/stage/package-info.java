/** Runs a program on real threads, times its requests, and stops every thread when one fails. */
package dev.tricolor.workload.internal.stage;
