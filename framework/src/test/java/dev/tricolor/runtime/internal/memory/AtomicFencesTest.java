package dev.tricolor.runtime.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomicFencesTest {
  @ParameterizedTest
  @CsvSource({"amd64, true", "x86_64, true", "aarch64, false", "ppc64le, false", "'', false"})
  void onlyOnX86IsAnAtomicTrustedToBeAFullFence(String architecture, boolean trusted) {
    assertThat(NativeMemory.atomicsFenceOn(architecture)).isEqualTo(trusted);
  }
}
