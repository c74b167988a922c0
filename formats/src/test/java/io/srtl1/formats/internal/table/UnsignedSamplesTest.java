package io.srtl1.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnsignedSamplesTest {
  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "U1, 50, 127.5, 48", "U1, 126, 127.5, 4000", "U2, 900, 2048, 48", "U2, 30, 32768, 4000",
    "F8, 900, 2048, 400", "I4, 50, 127.5, 400", "U4, 1e6, 2147483648, 400", "U2, 200, 1500, 4000"
  })
  void takesAwayTheMidPoint(NumberType type, double amplitude, double middle, int count)
      throws IOException {
    double[] wave = wave(amplitude, count);

    double[] read = signed(type, Arrays.stream(wave).map(x -> Math.rint(x + middle)).toArray());

    assertThat(read).containsExactly(wave, within(1.0));
    assertThat(notices).singleElement().asString().contains("unsigned samples; an offset of");
  }

  @ParameterizedTest
  @CsvSource({
    "U1, 100, 256, 48",
    "U2, 3, 65536, 48",
    "U2, 32000, 65536, 4000",
    "F8, 200, 65536, 48",
    "F8, 200, 65536, 8",
    "F8, 200, 65536, 600000",
    "U2, 500, 4096, 400",
    "U4, 1e6, 4294967296, 48"
  })
  void givesWrappedCountsTheirSign(NumberType type, double amplitude, double range, int count)
      throws IOException {
    double[] wave = Arrays.stream(wave(amplitude, count)).map(x -> Math.rint(x) + 0.0).toArray();

    double[] read = signed(type, Arrays.stream(wave).map(x -> x < 0 ? x + range : x).toArray());

    assertThat(read).isEqualTo(wave);
    assertThat(notices).singleElement().asString().contains("saved as unsigned");
  }

  @Test
  void aClippedReceiverIsNotTakenForWrapped() throws IOException {
    signed(
        NumberType.U1,
        Arrays.stream(wave(400, 4000))
            .map(x -> Math.max(0, Math.min(255, Math.rint(x + 127.5))))
            .toArray());

    assertThat(notices).singleElement().asString().contains("offset of 127.5");
  }

  @Test
  void leavesSignedAndTypedSamplesAlone() throws IOException {
    double[] signed = Arrays.stream(wave(100, 48)).map(Math::rint).toArray();
    double[] broadside = {255, 0, 255, 0, 255, 0, 255, 0};

    assertThat(signed(NumberType.I2, signed)).isEqualTo(signed);
    assertThat(signed(NumberType.F8, broadside)).isEqualTo(broadside);
    assertThat(notices).isEmpty();
  }

  @Test
  void anOffsetThatIsNoMidPointIsOnlyNoticed() throws IOException {
    double[] volts = Arrays.stream(wave(0.3, 48)).map(x -> x + 1.65).toArray();

    assertThat(signed(NumberType.F8, volts)).isEqualTo(volts);
    assertThat(notices).singleElement().asString().contains("no negative number");
  }

  private static double[] wave(double amplitude, int count) {
    return IntStream.range(0, count).mapToDouble(n -> amplitude * Math.cos(1.1 * n)).toArray();
  }

  private double[] signed(NumberType type, double[] stored) throws IOException {
    long[] shape = {stored.length / 2};
    Numeric variable = new Numeric("y", shape, true, false, type, () -> i -> stored[(int) i]);
    Numbers mended =
        UnsignedSamples.signed(variable, Path.of("y.npy"), notices::add).opener().open();
    return IntStream.range(0, stored.length).mapToDouble(mended::get).toArray();
  }
}
