package dev.tricolor.runtime.internal.object;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 4096, 4104, (32L << 30) - 8, (32L << 30) - 16})
  void aFillerHoldsAnyHeapAddressAndStaysAFiller(long address) {
    long filler = Header.withLink(Header.ofType(ObjectModel.FILLER_ARRAY), 12_344);
    long relinked = Header.withLink(filler, address);
    assertThat(Header.link(relinked)).isEqualTo(address);
    assertThat(ObjectModel.isFiller(relinked)).isTrue();
    assertThat(Header.isForwarded(relinked)).isFalse();
  }
}
