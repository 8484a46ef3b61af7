package dev.tricolor.runtime.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class NativeMemoryTest {
  private static final long BYTES = 1 << 20;

  @Test
  void lowMemoryIsGivenOutAgainOnceFreed() {
    for (int i = 0; i < 20; i++) {
      NativeMemory memory = NativeMemory.allocateLow(BYTES);
      memory.free();
      assertThat(memory.base()).isBetween(1L, (long) Integer.MAX_VALUE);
    }
  }

  @Test
  void whenLowAddressesRunOutTheRestLieElsewhereAndNoneOverlap() {
    List<NativeMemory> all =
        Stream.generate(() -> NativeMemory.allocateLow(BYTES)).limit(12).toList();
    try {
      all.forEach(memory -> memory.storeLong(BYTES - 8, memory.base()));

      assertThat(all).allMatch(memory -> memory.loadLong(BYTES - 8) == memory.base());
      assertThat(all).extracting(NativeMemory::base).doesNotHaveDuplicates();
      assertThat(all).extracting(NativeMemory::isLow).startsWith(true).endsWith(false);
    } finally {
      all.forEach(NativeMemory::free);
    }
  }
}
