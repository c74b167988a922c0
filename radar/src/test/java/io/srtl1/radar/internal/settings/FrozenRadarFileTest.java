package io.srtl1.radar.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Radar;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Users keep their radar files. The sample has every key; never change it. */
class FrozenRadarFileTest {
  private static final Path FROZEN = Path.of("src/test/resources/radar-file-2.0/radar.json");

  @Test
  void everyKeyKeepsItsMeaning() throws IOException {
    RadarSettings settings = SettingsFiles.read(FROZEN, notice -> {});
    Radar radar = settings.radar();

    assertThat(radar.chirp())
        .isEqualTo(new Chirp(24e9, 1e12, 1e6, 128, 0.001, Chirp.Sampling.IMAGE_BAND));
    assertThat(radar.adcBits()).isEqualTo(14);
    assertThat(radar.schedule().transmitters()).containsExactly(1, 0);
    assertThat(radar.schedule().receivers()).containsExactly(0, 2);
    assertThat(radar.schedule().bpm()).isTrue();
    assertThat(radar.schedule().loops()).isEqualTo(16);
    assertThat(radar.schedule().framePeriodS()).isEqualTo(0.05);
    assertThat(radar.antennas().name()).isEqualTo("frozen");
    assertThat(radar.antennas().tx()).isDeepEqualTo(new double[][] {{0, 0, 0}, {4, 0, 1}});
    assertThat(radar.antennas().rx())
        .isDeepEqualTo(new double[][] {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}});
    assertThat(radar.antennas().phaseSign()).isEqualTo(1);
    assertThat(radar.corrections().rangeBiasM()).isEqualTo(0.07);
    assertThat(radar.corrections().multipliers()).containsExactly(1, 0, 0, 1, -1, 0, 0.5, 0.5);
    assertThat(settings.axes()).isEqualTo("frame,chirp,rx,sample");
    assertThat(settings.lvds()).isEqualTo(new RadarSettings.Lvds(4, true, false, null));
  }
}
