package dev.tricolor.bench.internal.experiment.result;

/**
 * Where an invocation ran.
 *
 * @param node the kind of node: CPU, cores, memory and system. Results are pooled only within a
 *     kind
 * @param jdk vendor and full version
 * @param commit of Tricolor's source, or "unknown"
 */
public record Environment(String node, String jdk, String commit) {}
