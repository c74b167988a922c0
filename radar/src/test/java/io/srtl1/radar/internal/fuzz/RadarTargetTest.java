package io.srtl1.radar.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RadarTargetTest {
  /** From seeds that are refused, the fuzzer would never get past a parser's first check. */
  @ParameterizedTest
  @EnumSource
  void everySeedIsAccepted(RadarTarget target, @TempDir Path folder) throws IOException {
    for (byte[] seed : target.seeds()) {
      assertThatCode(() -> target.parse(seed, folder)).doesNotThrowAnyException();
    }
  }
}
