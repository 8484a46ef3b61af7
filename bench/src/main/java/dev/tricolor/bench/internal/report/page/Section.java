package dev.tricolor.bench.internal.report.page;

import dev.tricolor.bench.internal.run.HeapMap;
import dev.tricolor.bench.internal.run.Timeline;
import dev.tricolor.support.internal.text.Table;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run or one sweep, ready to be shown in any format. Every string in it is plain text.
 *
 * @param facts what was run and where, by label
 * @param cautions what a reader must know before trusting the figures
 */
public record Section(
    String title,
    Map<String, String> facts,
    List<String> cautions,
    @Nullable Timeline timeline,
    @Nullable HeapMap heapMap,
    List<Figure> figures,
    List<Table<?>> tables) {}
