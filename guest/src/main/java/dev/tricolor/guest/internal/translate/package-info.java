/**
 * Turns a hot method into a class of the host, whose JIT then compiles it with the heap's barriers.
 * A graph is lowered to calls of small routines, with small callees inlined, and is then written as
 * bytecode that keeps its references in registers between safepoints.
 */
package dev.tricolor.guest.internal.translate;
