/** Tells a JVM that jcstress has forked which collector and barriers it is to test. */
package dev.tricolor.stress.internal.jcstress.subject;
