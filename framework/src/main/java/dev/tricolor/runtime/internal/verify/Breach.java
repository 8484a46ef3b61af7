package dev.tricolor.runtime.internal.verify;

import dev.tricolor.barrier.Invariant;

/**
 * One broken rule.
 *
 * @param object what the rule is about; it may be no object at all
 * @param path how a root reaches it
 */
public record Breach(Invariant.BreachKind kind, long object, String problem, String path) {}
