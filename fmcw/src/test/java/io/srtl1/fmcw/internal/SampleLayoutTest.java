package io.srtl1.fmcw.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleLayoutTest {
  private final List<String> notices = new ArrayList<>();

  /** The words count up from 1, so each value tells where it was stored. */
  @ParameterizedTest
  @CsvSource({
    "2, COMPLEX, false, 1 2 5 6 17, 3 4 7 8 19",
    "2, COMPLEX, true, 3 4 7 8 19, 1 2 5 6 17",
    "2, REAL, false, 1 2 3 4 9, 0 0 0 0 0",
    "4, COMPLEX, false, 1 9 17 25 3, 5 13 21 29 7",
    "4, COMPLEX, true, 5 13 21 29 7, 1 9 17 25 3",
    "4, REAL, false, 1 5 9 13 3, 0 0 0 0 0"
  })
  void theWordsOfRx1AndRx3AreFound(
      int lanes, Chirp.Sampling sampling, boolean qFirst, String re, String im) {
    float[][] loop = read(new SampleLayout(radar(sampling, 16), lanes, qFirst), i -> i + 1);

    assertThat(firstOfBoth(loop[0])).isEqualTo(re);
    assertThat(firstOfBoth(loop[1])).isEqualTo(im);
  }

  @Test
  void theLanesInUseAreThoseThatAreNotZero() {
    float[][] loop =
        read(
            new SampleLayout(radar(Chirp.Sampling.REAL, 16), 4, false), i -> i % 4 < 2 ? i + 1 : 0);

    assertThat(firstOfBoth(loop[0])).isEqualTo("1 5 9 13 2");
  }

  @ParameterizedTest
  @CsvSource({
    "12, 4093, ''",
    "12, -3, ''",
    "14, 16381, ''",
    "12, 2045, offset binary",
    "16, 32765, offset binary"
  })
  void minusThreeIsReadInEachCoding(int bits, int word, String notice) {
    float[][] real = read(new SampleLayout(radar(Chirp.Sampling.REAL, bits), 2, false), i -> word);
    float[][] pairs =
        read(new SampleLayout(radar(Chirp.Sampling.COMPLEX, bits), 2, false), i -> word);

    assertThat(List.of(real[0], pairs[0], pairs[1]))
        .allSatisfy(part -> assertThat(part).containsOnly(-3));
    assertThat(String.join("", notices))
        .contains(notice)
        .matches(text -> text.isEmpty() == notice.isEmpty());
  }

  @Test
  void wordsThatDoNotFitTheStatedBitsAreNotWrapped() {
    float[][] loop = read(new SampleLayout(radar(Chirp.Sampling.REAL, 12), 2, false), i -> 5000);

    assertThat(loop[0]).containsOnly(5000);
    assertThat(notices).singleElement().asString().contains("12 ADC bits");
  }

  private static Radar radar(Chirp.Sampling sampling, int bits) {
    Schedule schedule = new Schedule(new int[] {0}, new int[] {0, 2}, false, 1, 0.1, 0);
    return new Radar(
        new Chirp(77e9, 30e12, 5e6, 8, 60e-6, sampling), schedule, bits, Corrections.none(2), null);
  }

  private float[][] read(SampleLayout layout, IntUnaryOperator word) {
    ByteBuffer frame = ByteBuffer.allocate(layout.frameBytes()).order(LITTLE_ENDIAN);
    IntStream.range(0, layout.frameBytes() / 2)
        .forEach(i -> frame.putShort((short) word.applyAsInt(i)));
    float[][] loop = new float[2][16];
    layout
        .fittedTo(frame.array(), notices::add)
        .samples(frame.array())
        .copyLoop(0, loop[0], loop[1]);
    return loop;
  }

  /** The first receiver's first four samples, and the second's first. */
  private static String firstOfBoth(float[] part) {
    return IntStream.of(0, 1, 2, 3, 8)
        .mapToObj(i -> Integer.toString((int) part[i]))
        .collect(joining(" "));
  }
}
