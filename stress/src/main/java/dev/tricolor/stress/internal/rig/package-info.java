/** A real heap whose mutators and cycles a tool drives one turn at a time. */
package dev.tricolor.stress.internal.rig;
