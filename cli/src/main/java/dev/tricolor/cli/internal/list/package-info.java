/** {@code tricolor list}: every collector, barrier, workload, setting and flag. */
package dev.tricolor.cli.internal.list;
