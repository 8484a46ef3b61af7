package dev.tricolor.stress;

import org.junit.jupiter.api.Test;

class LargeObjectBitsTest {
  /** The array ends on a word of the barrier's table, so no atomic follows the fill of its bits. */
  private static final String PUBLISH_AND_STORE =
      """
      array big 120 unborn
      record box 1 old
      record item 0 young
      mutator box
        store box.0 null
        allocate big
        store box.0 big
      mutator box item
        load box.0
        store big.100 item
        drop item
      cycles young
      afterwards young
      """;

  @Test
  void aThreadThatFindsALargeObjectSeesTheBitsThatFieldLogGaveIt() {
    Check.of("serial")
        .barrier("field-log")
        .set("heap", "8k")
        .set("large-object-size", "64")
        .set("compressed-refs", "on")
        .scenario(PUBLISH_AND_STORE)
        .executions(1500)
        .assertNoneFound();
  }
}
