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
  @ValueSource(strings = {"satb", "dijkstra", "steele", "hybrid"})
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
  @ValueSource(strings = {"satb", "dijkstra", "steele", "hybrid"})
  void referentThatIsReadIntoAFrameSurvives(String barrier) {
    try (MidMarking heap = new MidMarking(barrier, Map.of())) {
      heap.unlink();
      heap.start().keepInFrame(heap.mutator.loadWeakHandle(heap.watched));
      assertThat(heap.finish()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dijkstra", "steele"})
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
  @CsvSource({"satb,true", "hybrid,true", "dijkstra,false", "steele,false"})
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
  @CsvSource({"dijkstra,true", "steele,false"})
  void onlySteeleFreesWhatWasStoredAndOverwrittenAgain(String barrier, boolean kept) {
    try (MidMarking heap = midMarking(barrier)) {
      heap.mutator.store(heap.black(), 1, heap.unlink());
      heap.mutator.store(heap.black(), 1, 0);
      assertThat(heap.finish()).isEqualTo(kept);
    }
  }
}
