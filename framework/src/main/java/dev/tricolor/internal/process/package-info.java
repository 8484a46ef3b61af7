/** Starts other programs, and the JVMs that the tools measure or stress. No heap uses it. */
package dev.tricolor.internal.process;
