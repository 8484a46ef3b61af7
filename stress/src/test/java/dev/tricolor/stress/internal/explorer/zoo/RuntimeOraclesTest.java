package dev.tricolor.stress.internal.explorer.zoo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.check.Checker;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.Optional;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;
import org.junit.jupiter.api.Test;

/** Generated programs notice faults of the runtime that lose no object. None is in the zoo. */
@SuppressWarnings("NullAway.Init")
class RuntimeOraclesTest {
  private static final String MUTATOR = "dev.tricolor.runtime.internal.mutator.";

  public record ErasesHash(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.getAndAndLong(holder, (1L << 33) - 1);
    }
  }

  public record ErasesLock(Memory memory) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.getAndAndLong(holder, ~HeaderFields.LOCKED);
    }
  }

  @Grafts.Onto(MUTATOR + "NewObject")
  abstract static class LeavesJunk {
    static void zeroMiddle(Memory memory, long object, long end) {
      memory.storeLong(object + 16, 0);
      memory.storeLong(end - 16, 0);
    }
  }

  @Grafts.Onto(MUTATOR + "Monitors")
  abstract static class WakesNobody {
    abstract Memory memory();

    abstract long releases();

    void release(long object) {
      memory().getAndAndLong(object, ~(HeaderFields.LOCKED | HeaderFields.CONTENDED));
      memory().getAndAddLong(releases(), 1);
    }
  }

  @Grafts.Onto("dev.tricolor.gc.trace.ReferenceProcessor")
  abstract static class EnqueuesNothing {
    void enqueue(long reference) {}
  }

  @Grafts.Onto(MUTATOR + "Handles")
  abstract static class Unlocked {
    IntArrayList free;
    IntHashSet taken;

    void release(Mutator mutator, int handle) {
      mutator.storeHandle(handle, 0);
      taken.remove(handle);
      free.addInt(handle);
    }
  }

  @Test
  void anErasedHashOrLockIsALostWrite() {
    assertThat(story(Specimen.setup("marksweep", ErasesHash.class))).contains("identity hash of");
    assertThat(story(Specimen.setup("marksweep", ErasesLock.class)))
        .containsAnyOf("has lost its lock", "which another mutator has locked");
  }

  @Test
  void dataMustStartAsZero() {
    String large = "record B 0\nprimitive-array A 64 unborn\nmutator B\nallocate A";
    Setup faulty = Grafts.onto(Specimen.setup("epsilon"), LeavesJunk.class);
    assertThat(story(faulty, Optional.of(ScenarioReader.read("large", large))))
        .contains("junk in the data of A");
  }

  @Test
  void aLostWakeUpIsADeadlock() {
    assertThat(story(Grafts.onto(Specimen.setup("marksweep"), WakesNobody.class)))
        .startsWith("Deadlock")
        .contains("but no signal woke it");
  }

  @Test
  void aClearedReferenceMustJoinItsQueue() {
    assertThat(story(Grafts.onto(Specimen.setup("marksweep"), EnqueuesNothing.class)))
        .contains("has not put it in its queue");
  }

  @Test
  void aJavaFieldThatIsSharedWithNoHandOverIsARace() {
    String both =
        "handle G unborn\nhandle H unborn\nmutator\nallocate G\nrelease G\nmutator\nallocate H\nrelease H";
    Setup faulty = Grafts.onto(Specimen.setup("epsilon"), Unlocked.class);
    assertThat(story(faulty, Optional.of(ScenarioReader.read("both", both))))
        .startsWith("Race on a Java field")
        .containsPattern(
            "Java field Handles.(free|taken), which mutator \\d (read|wrote) at Handles.java");
  }

  private static String story(Setup faulty) {
    return story(faulty, Optional.empty());
  }

  private static String story(Setup faulty, Optional<Scenario> scenario) {
    return VerdictText.of(
        Checker.check(faulty, Bounds.DEFAULT.under(MemoryModel.SC).limitedTo(40_000), scenario));
  }
}
