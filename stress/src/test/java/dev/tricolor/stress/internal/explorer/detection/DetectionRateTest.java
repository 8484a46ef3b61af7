package dev.tricolor.stress.internal.explorer.detection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.mutation.Weakening;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DetectionRateTest {
  private static final Catalog CATALOG = Catalog.shared(Setup.class.getClassLoader());

  @Test
  void aMutantOfTheKitIsSearchedWhereItRunsAndIsCaught() throws IOException, URISyntaxException {
    List<Census.Entry> census = Census.take();
    assertThat(census).extracting(Census.Entry::kind).contains(Weakening.values());
    assertThat(census)
        .extracting(entry -> entry.mutant().file())
        .contains("Participant.java", "CardPrecleaner.java")
        .doesNotContain("NativeMemory.java", "Verifier.java");
    Census.Entry unfenced =
        census.stream()
            .filter(entry -> entry.mutant().file().equals("CardPrecleaner.java"))
            .filter(entry -> entry.mutant().change().equals("drop storeLoadFence()"))
            .findAny()
            .orElseThrow();
    Hosts hosts = new Hosts(List.of(CATALOG.setup("epsilon"), CATALOG.setup("cms")));

    DetectionRate.Row row =
        DetectionRate.search(unfenced, hosts.of(unfenced.mutant(), 2, new Random(1)), 40_000);

    assertThat(row.result()).isEqualTo("caught");
    assertThat(row.setups()).containsExactly("--collector cms --barrier card");
  }
}
