package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.internal.explorer.probe.Reached;
import dev.tricolor.stress.model.MemoryModel;

/**
 * What one execution runs under, and what it shares with others.
 *
 * @param conflicts those that earlier executions of the program have shown
 * @param reached gains the lines that run
 * @param thorough whether races on Java fields are looked for, and the starting heap is verified as
 *     it is built. Both are slow, and few schedules of a program need them.
 */
public record Conditions(
    MemoryModel model, Carriers carriers, Conflicts conflicts, Reached reached, boolean thorough) {}
