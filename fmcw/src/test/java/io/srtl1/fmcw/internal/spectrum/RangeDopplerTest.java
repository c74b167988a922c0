package io.srtl1.fmcw.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.srtl1.fmcw.internal.AdcSamples;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeDopplerTest {
  /** Padded axes, fewer loops than are transposed at once, and a last group that is not full. */
  @ParameterizedTest
  @CsvSource({"8, 1, 1", "9, 3, 5", "12, 100, 7", "8, 600, 2"})
  void theMapIsTheMeanPowerOfTheChannelsInEachBin(int samples, int loops, int channels) {
    Axis range = new Axis(samples);
    Axis doppler = new Axis(loops);
    RangeDoppler spectrum = new RangeDoppler(range, doppler, channels, 16, false);
    spectrum.transform(noise(1, samples * channels));

    float[][] power = spectrum.transform(noise(2, samples * channels));

    for (int r = 0; r < range.bins(); r++) {
      for (int d = 0; d < doppler.bins(); d++) {
        double energy = Arrays.stream(spectrum.channelsAt(r, d)).map(part -> part * part).sum();
        assertThat(power[r][d] / energy).isCloseTo(1.0 / channels, withinPercentage(0.1));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2046, 2046, 0", "2047, 0, 2", "0, -2048, 2", "2047, -2047, 4", "3000, 0, 0"})
  void onlyValuesAtFullScaleAreClipped(float re, float im, int clipped) {
    RangeDoppler spectrum = new RangeDoppler(new Axis(9), new Axis(2), 2, 12, false);

    spectrum.transform(
        (loop, toRe, toIm) -> {
          Arrays.fill(toRe, 0);
          Arrays.fill(toIm, 0);
          toRe[17] = re;
          toIm[17] = im;
        });

    assertThat(spectrum.clipped()).isEqualTo(clipped);
  }

  @ParameterizedTest
  @CsvSource({"3", "16", "100"})
  void aToneIsPlacedBetweenTheBins(int length) {
    Axis axis = new Axis(length);

    for (double x = -0.5; x <= 0.5; x += 0.0625 / 3) {
      assertThat(axis.offset(axis.response(x + 1), axis.response(x), axis.response(x - 1)))
          .isCloseTo(x, within(1e-4));
    }
  }

  private static AdcSamples noise(long seed, int columns) {
    Random random = new Random(seed);
    return (loop, re, im) -> {
      for (int i = 0; i < columns; i++) {
        re[i] = (float) random.nextGaussian();
        im[i] = (float) random.nextGaussian();
      }
    };
  }
}
