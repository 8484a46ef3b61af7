/**
 * Runs what may not end: other programs, the JVMs that the tools measure or stress, and supervised
 * threads. No heap uses it.
 */
package dev.tricolor.support.internal.process;
