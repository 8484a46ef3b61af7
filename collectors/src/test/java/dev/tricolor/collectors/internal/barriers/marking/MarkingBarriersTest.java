package dev.tricolor.collectors.internal.barriers.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkingBarriersTest {
  private static MidMarking midMarking(String barrier) {
    return new MidMarking(barrier, Map.of()).start();
  }

  @ParameterizedTest
  @ValueSource(strings = {"satb", "dijkstra", "steele", "hybrid", "riptide"})
  void whiteObjectHiddenBehindABlackOneSurvives(String barrier) {
    try (MidMarking heap = midMarking(barrier)) {
      heap.mutator.store(heap.black(), 1, heap.unlink());
      assertThat(heap.finish()).isTrue();
    }
  }

  @Test
  void withoutABarrierTheHiddenObjectIsLost() {
    try (MidMarking heap = midMarking("none")) {
      heap.mutator.store(heap.black(), 1, heap.unlink());
      assertThatThrownBy(heap::finish).hasMessageContaining("reachable but not marked");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"satb", "dijkstra", "steele", "hybrid", "riptide"})
  void referentThatIsReadIntoAFrameSurvives(String barrier) {
    try (MidMarking heap = new MidMarking(barrier, Map.of())) {
      heap.unlink();
      heap.start().keepInFrame(heap.mutator.loadWeakHandle(heap.watched));
      assertThat(heap.finish()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dijkstra", "steele", "riptide"})
  void insertionBarriersLoseAnObjectInAFrameUnlessRootsAreScannedAgain(String barrier) {
    try (MidMarking heap = midMarking(barrier)) {
      heap.keepInFrame(heap.unlink());
      assertThat(heap.finish()).isTrue();
    }
    try (MidMarking heap = new MidMarking(barrier, Map.of("roots", "once")).start()) {
      heap.keepInFrame(heap.unlink());
      assertThatThrownBy(heap::finish).hasMessageContaining("reachable but not marked");
    }
  }

  @ParameterizedTest
  @CsvSource({"satb,true", "hybrid,true", "dijkstra,false", "steele,false", "riptide,false"})
  void onlyDeletionBarriersKeepWhatIsUnlinkedDuringMarking(String barrier, boolean kept) {
    try (MidMarking heap = midMarking(barrier)) {
      heap.unlink();
      assertThat(heap.finish()).isEqualTo(kept);
    }
  }

  @Test
  void snapshotBarrierIsSlowOnlyWhileMarkingAndRemembersOnlyWhiteObjects() {
    try (MidMarking heap = new MidMarking("satb", Map.of("barrier-counters", "on")).start()) {
      heap.unlink();
      heap.unlink();
      assertThat(heap.counts())
          .containsEntry("satbSlowPaths", 2L)
          .containsEntry("satbRemembered", 1L);
    }
  }

  @ParameterizedTest
  @CsvSource({"steele,3", "riptide,1"})
  void onlyRiptideAsksOnceForTheRescanOfAHolderThatIsWrittenAgain(String barrier, long rescans) {
    try (MidMarking heap = new MidMarking(barrier, Map.of("barrier-counters", "on")).start()) {
      long white = heap.unlink();
      for (int i = 0; i < 3; i++) {
        heap.mutator.store(heap.black(), 1, white);
      }
      assertThat(heap.counts()).containsEntry(barrier + "Remembered", rescans);
    }
  }

  @ParameterizedTest
  @CsvSource({"off,0,1", "on,3,3"})
  void riptidesThresholdLetsEveryStoreThroughWhileMarkingAndOtherwiseOnlyOneToABlackCell(
      String alwaysFence, long before, long after) {
    Map<String, String> settings = Map.of("barrier-counters", "on", "always-fence", alwaysFence);
    try (MidMarking heap = new MidMarking("riptide", settings)) {
      assertThat(slowPathsOfThreeStores(heap)).isEqualTo(before);
      assertThat(slowPathsOfThreeStores(heap.start())).isEqualTo(3);
      heap.finish();
      assertThat(slowPathsOfThreeStores(heap)).isEqualTo(after);
    }
  }

  private static long slowPathsOfThreeStores(MidMarking heap) {
    long before = heap.counts().get("riptideSlowPaths");
    for (int i = 0; i < 3; i++) {
      heap.mutator.store(heap.black(), 1, heap.black());
    }
    return heap.counts().get("riptideSlowPaths") - before;
  }

  @ParameterizedTest
  @CsvSource({"dijkstra,true", "steele,false", "riptide,false"})
  void onlyARetreatingWavefrontFreesWhatWasStoredAndOverwrittenAgain(String barrier, boolean kept) {
    try (MidMarking heap = midMarking(barrier)) {
      heap.mutator.store(heap.black(), 1, heap.unlink());
      heap.mutator.store(heap.black(), 1, 0);
      assertThat(heap.finish()).isEqualTo(kept);
    }
  }
}
