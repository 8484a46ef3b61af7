package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.stress.internal.explorer.schedule.Decision;
import java.util.List;
import java.util.Optional;

/**
 * How an execution ended.
 *
 * @param choices its schedule
 * @param fits false if the starting heap could not be built, so that nothing was checked
 * @param startsAtRest whether the race began, and with no cycle under way. If not, the cause of a
 *     fault may lie in how the starting heap was built, which no story shows.
 * @param digest of the heap at the end
 */
public record TrialOutcome(
    Optional<Fault> fault,
    List<Decision> choices,
    boolean fits,
    boolean startsAtRest,
    long digest) {}
