package dev.tricolor.runtime.internal.object;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.Header;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 4096, 4104, (32L << 30) - 8, (32L << 30) - 16})
  void aFillerHoldsAnyHeapAddressAndStaysAFiller(long address) {
    long filler = HeaderFields.withLink(HeaderFields.ofType(ShapeTable.FILLER_ARRAY), 12_344);
    long relinked = HeaderFields.withLink(filler, address);
    assertThat(HeaderFields.link(relinked)).isEqualTo(address);
    assertThat(HeaderFields.type(relinked)).isEqualTo(ShapeTable.FILLER_ARRAY);
    assertThat(Header.isForwarded(relinked)).isFalse();
  }
}
