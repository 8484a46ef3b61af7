package dev.tricolor.stress.internal.explorer.mutation;

import dev.tricolor.stress.internal.explorer.subject.Change;

/**
 * A barrier with one step changed.
 *
 * @param method the one that holds the step; for a lambda, the one that it is written in
 * @param change in words, which do not depend on line numbers
 * @param rewrite changes the class that holds the step
 */
public record Mutant(String file, int line, String method, String change, Change rewrite) {}
