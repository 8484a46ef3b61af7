package dev.tricolor.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Setting<Long> SIZE = Setting.bytes("size", 0, 1L << 40, "a size");

  @ParameterizedTest
  @CsvSource({"512,512", "64k,65536", "' 2M ',2097152", "1GiB,1073741824", "3mb,3145728"})
  void sizesAreReadAsPeopleWriteThem(String text, long bytes) {
    assertThat(new Settings(Map.of("Size", text)).get(SIZE, 0L)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "1.5g", "k", "12q", "2t", "18446744073709551617"})
  void anythingElseIsRefusedWithWhatIsAccepted(String text) {
    assertThatThrownBy(() -> new Settings(Map.of("size", text)).get(SIZE, 0L))
        .isInstanceOf(BadInputException.class)
        .hasMessage("size must be a size from 0 to 1t, not '" + text + "'");
  }

  @Test
  void smallValuesKeepTheirRepeatsAndLeaveTheOriginalAlone() {
    Setting<Long> small = SIZE.withSmallValues("8", "8", "1/64").with(Setting.Hint.FIRST_IS_PLAIN);
    assertThat(small.smallValues()).containsExactly("8", "8", "1/64");
    assertThat(small.has(Setting.Hint.FIRST_IS_PLAIN)).isTrue();
    assertThat(SIZE.smallValues()).isEmpty();
  }

  @Test
  void aSmallValueThatNoToolCouldUseIsRefusedWhereItIsDeclared() {
    assertThatThrownBy(() -> SIZE.withSmallValues("2t")).hasMessageContaining("not '2t'");
    assertThatThrownBy(() -> SIZE.with(Setting.Hint.NEVER_VARIED).withSmallValues("8"))
        .hasMessageContaining("never varied");
  }

  @Test
  void aDefaultThatWasUsedIsAnEffectiveSetting() {
    Settings settings = new Settings(Map.of());
    settings.get(SIZE, 9L);
    assertThat(settings.effective()).containsExactly(new Settings.Effective(SIZE, 9L));
  }
}
