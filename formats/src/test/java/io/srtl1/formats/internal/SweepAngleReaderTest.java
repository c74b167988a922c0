package io.srtl1.formats.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepAngleReaderTest {
  private final List<String> notices = new ArrayList<>();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Azimuth (deg), azimuth, 1",
    "AZ_DEG, az, 1",
    "Theta [°], theta, 1",
    "Bearing, angle, 1",
    "Turntable, turntable, 1",
    "azimuthRad, azimuth, 0.017453292519943295"
  })
  void aColumnIsFoundInAnyCaseAndUnit(String column, String asked, double unit) throws IOException {
    assertThat(SweepAngleReader.ofVariable(sweep(column, unit), asked, notices::add))
        .containsExactly(new double[] {-30, 5, 40}, within(1e-9));
  }

  @Test
  void radiansThatDoNotSaySoAreRefused() {
    assertThatThrownBy(
            () -> SweepAngleReader.ofVariable(sweep("angle", Math.PI / 180), "angle", notices::add))
        .hasMessageContaining("look like radians");
  }

  @Test
  void aNarrowSweepIsInDegrees() throws IOException {
    assertThat(SweepAngleReader.ofVariable(sweep("angle", 0.1), "angle", notices::add))
        .containsExactly(-3, 0.5, 4);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-30\n40\n", "index,Angle\n0,-30\n1,40\n", "index,pan\n0,-30\n1,40\n"})
  void aFileOfAnglesMayHaveAnIndex(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("angles.csv"), text);

    assertThat(SweepAngleReader.ofFile(file, notices::add)).containsExactly(-30, 40);
  }

  @Test
  void octaveSavesEvenAnglesAsARange() throws IOException {
    String text = "# name: az\n# type: double_range\n# base, limit, increment\n-10 12 10\n";
    DataFile data = DataReader.read(Files.writeString(folder.resolve("a.mat"), text));

    assertThat(SweepAngleReader.ofVariable(data, "az", notices::add)).containsExactly(-10, 0, 10);
  }

  @Test
  void aLostAngleIsNotANumberAndASecondFrequencyIsNoticed() throws IOException {
    String text = "Freq (GHz),angle,re,im\n9,10,1,0\n10,,1,0\n";
    DataFile data = DataReader.read(Files.writeString(folder.resolve("a.csv"), text));

    assertThat(SweepAngleReader.ofVariable(data, "angle", notices::add))
        .containsExactly(10, Double.NaN);
    assertThat(notices).singleElement().asString().contains("'Freq (GHz)' varies");
  }

  private DataFile sweep(String column, double unit) throws IOException {
    String rows =
        DoubleStream.of(-30, 5, 40)
            .mapToObj(angle -> angle * unit + ",1,0,0,-1\n")
            .collect(joining());
    return DataReader.read(
        Files.writeString(folder.resolve("a.csv"), column + ",re0,im0,re1,im1\n" + rows));
  }
}
