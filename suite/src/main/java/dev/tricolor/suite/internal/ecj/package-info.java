/** Compiling with the Eclipse compiler, and the sources that it compiles. */
package dev.tricolor.suite.internal.ecj;
