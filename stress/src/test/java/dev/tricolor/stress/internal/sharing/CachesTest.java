package dev.tricolor.stress.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CachesTest {
  private final Caches caches = new Caches();

  @Test
  void aWriteInvalidatesEachOtherHolderOnce() {
    caches.read(0, 64, 8);
    caches.read(1, 72, 8);
    caches.read(200, 127, 1);
    caches.write(0, 64, 1);
    caches.write(0, 65, 1);
    assertThat(caches.invalidations()).isEqualTo(2);
  }

  @Test
  void onlyACoreThatLostItsCopyMisses() {
    caches.read(1, 64, 8);
    caches.write(0, 64, 8);
    caches.read(1, 64, 8);
    caches.read(1, 64, 8);
    caches.read(2, 64, 8);
    assertThat(caches.misses()).isEqualTo(1);
  }

  @Test
  void aRangeTouchesEveryLineThatItOverlapsAndNoOther() {
    caches.read(1, 0, 256);
    caches.write(0, 63, 65);
    caches.write(0, 200, 0);
    assertThat(caches.hottest()).extracting(line -> line.address).containsExactly(0L, 64L);
  }
}
