package dev.tricolor.runtime.internal.hang;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A wait that was seen in one look at a heap.
 *
 * @param identity equal from one look to the next for as long as it is the same wait
 * @param isMistake whether it is a fault if it lasts; otherwise it may only be long work
 * @param story describes it, given how long it has lasted
 */
record Symptom(List<Object> identity, boolean isMistake, UnaryOperator<String> story) {}
