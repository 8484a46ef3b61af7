/**
 * The built-in workloads that need no input file, with their data structures and their checks of
 * what they read back.
 */
package dev.tricolor.workload.internal.synthetic;
