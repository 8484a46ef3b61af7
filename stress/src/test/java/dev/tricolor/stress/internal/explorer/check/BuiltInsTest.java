package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.stress.Check;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A short search of each collector. For a long one, set the properties executions and seed. */
class BuiltInsTest {
  @ParameterizedTest
  @CsvSource({
    "epsilon, none",
    "serial, store-buffer",
    "parallel, card",
    "concurrent, steele",
    "concurrent, hybrid",
    "concurrent, riptide",
    "gencon, v8",
    "gencon, ocaml5",
    "cms, cond-card"
  })
  void noFaultIsFound(String collector, String barrier) {
    Check.of(collector)
        .barrier(barrier)
        .executions(Long.getLong("executions", 1000))
        .seed(Long.getLong("seed", 1))
        .assertNoneFound();
  }
}
