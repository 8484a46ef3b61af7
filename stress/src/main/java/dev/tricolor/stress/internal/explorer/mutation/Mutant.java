package dev.tricolor.stress.internal.explorer.mutation;

import java.util.function.UnaryOperator;

/**
 * A barrier with one step changed.
 *
 * @param method the one that holds the step; for a lambda, the one that it is written in
 * @param change in words, which do not depend on line numbers
 * @param modelled false if only the reordering of loads could tell it from the original
 * @param rewrite changes the one class file that holds the step, and returns any other as it is
 */
public record Mutant(
    String file,
    int line,
    String method,
    String change,
    boolean modelled,
    UnaryOperator<byte[]> rewrite) {}
