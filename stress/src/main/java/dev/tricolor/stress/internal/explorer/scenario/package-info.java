/** A small heap with the operations of its mutators, and the text in which users write one. */
package dev.tricolor.stress.internal.explorer.scenario;
