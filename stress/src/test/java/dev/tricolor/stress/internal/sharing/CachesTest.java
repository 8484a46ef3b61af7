package dev.tricolor.stress.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CachesTest {
  private final Caches caches = new Caches();

  @Test
  void aWriteInvalidatesEachOtherHolderOnce() {
    read(0, 64, 8);
    read(1, 72, 8);
    read(200, 127, 1);
    write(0, 64, 1);
    write(0, 65, 1);
    assertThat(caches.invalidations()).isEqualTo(2);
  }

  @Test
  void onlyACoreThatLostItsCopyMisses() {
    read(1, 64, 8);
    write(0, 64, 8);
    read(1, 64, 8);
    read(1, 64, 8);
    read(2, 64, 8);
    assertThat(caches.misses()).isEqualTo(1);
  }

  @Test
  void aRangeTouchesEveryLineThatItOverlapsAndNoOther() {
    read(1, 0, 256);
    write(0, 63, 65);
    write(0, 200, 0);
    assertThat(caches.hottest()).extracting(line -> line.address).containsExactly(0L, 64L);
  }

  private void read(int core, long address, long bytes) {
    caches.access(core, address, bytes, false);
  }

  private void write(int core, long address, long bytes) {
    caches.access(core, address, bytes, true);
  }
}
