package dev.tricolor.runtime.internal.verify;

/**
 * One broken rule.
 *
 * @param object what the rule is about; it may be no object at all
 * @param path how a root reaches it
 */
public record Breach(long object, String problem, String path) {}
