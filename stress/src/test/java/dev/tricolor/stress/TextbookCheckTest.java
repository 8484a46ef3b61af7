package dev.tricolor.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.HandleTable;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.WrittenPages;
import dev.tricolor.gc.Range;
import dev.tricolor.object.Slots;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The explorer on the variants that a setting selects, which it never varies by itself. */
class TextbookCheckTest {
  private static final String DEAD_CYCLE =
      """
      format 1
      record A 1
      link A.0 A
      mutator A
        drop A
      cycles full
      afterwards full full
      """;

  /** Takes a handle for its object. */
  public record NoIndirection(Slots slots, HandleTable table) implements AddressBarrier {
    @Override
    public long addressOf(long handle) {
      return handle;
    }
  }

  /** Cleans the written pages, but reports only the first run of them. */
  public record FirstRunOnly(Generations ages, WrittenPages pages) implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {
      List<Range> runs = new ArrayList<>();
      pages.drain(ages.oldStart(), ages.oldEnd(), (from, to) -> runs.add(new Range(from, to)));
      runs.stream().limit(1).forEach(run -> remembered.slotsIn(run.start(), run.end()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "marksweep, marks, header",
    "markcompact, compaction, two-finger",
    "markcompact, compaction, linearising",
    "markcompact, compaction, handles",
    "semispace, copying, depth-first",
    "semispace, copying, baker",
    "immix, defragment, always",
    "generational, promotion, buckets",
    "generational, large-objects, proxies"
  })
  void noVariantLosesAnObject(String collector, String setting, String value) {
    Check.of(collector).set(setting, value).executions(300).assertNoneFound();
  }

  @Test
  void aCycleThatCountingIsMeantToLeakIsNoFault() {
    Check.of("refcount").set("cycles", "off").scenario(DEAD_CYCLE).executions(50).assertNoneFound();
  }

  @Test
  void aBarrierThatDoesNotFollowHandlesIsFound() {
    Check faulty = Check.of("markcompact", NoIndirection.class).set("compaction", "handles");

    assertThat(faulty.executions(300).run().foundFault()).isTrue();
  }

  @Test
  void theScheduledMemoryRecordsWrittenPagesAndFindsABarrierThatDropsSome() {
    Check.of("serial").barrier("dirty-pages").executions(300).assertNoneFound();

    assertThat(Check.of("serial", FirstRunOnly.class).executions(2000).run().foundFault()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"entry-table", "exit-table"})
  void theConstantThatNamesASettingIsNoSharedState(String table) {
    assertThat(Check.of("generational").barrier(table).executions(50).run().text())
        .startsWith("No fault found")
        .doesNotContain("outside Memory");
  }
}
