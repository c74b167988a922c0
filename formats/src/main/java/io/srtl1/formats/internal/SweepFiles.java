package io.srtl1.formats.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Sweep;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a calibration sweep: its snapshots, and their angles in any of four forms. */
public final class SweepFiles {
  private static final String NUMBER = "\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)\\s*";

  private SweepFiles() {}

  /**
   * Reads the whole source.
   *
   * @param angles FIRST:STEP:LAST, a list with commas, a file, or a variable of the sweep's file
   */
  public static Sweep read(
      Path file, SnapshotSource source, String angles, Consumer<String> notices)
      throws IOException {
    double[] anglesDeg = angles(angles, file, source, notices);
    return Sweep.of(SweepReadings.read(source, notices), anglesDeg);
  }

  private static double[] angles(
      String text, Path sweep, SnapshotSource source, Consumer<String> notices) throws IOException {
    String[] parts = text.split("[:,]", -1);
    if (Arrays.stream(parts).allMatch(part -> part.matches(NUMBER))) {
      double[] numbers = Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
      return text.contains(":") ? range(numbers, text) : numbers;
    } else if (new File(text).isFile()) {
      return SweepAngleReader.ofFile(Path.of(text), notices);
    }
    DataFile data =
        source instanceof TableSnapshots table
            ? table.data()
            : Format.of(sweep) == Format.RECORDING ? null : DataReader.read(sweep);
    if (data == null || data.variables().stream().allMatch(variable -> variable.name().isEmpty())) {
      throw new InvalidInputException(
          "--angles %s is not FIRST:STEP:LAST, a list, a file, or a variable of %s."
              .formatted(Refusal.quote(text), sweep));
    }
    return SweepAngleReader.ofVariable(data, text, notices);
  }

  private static double[] range(double[] numbers, String text) {
    double steps = numbers.length == 3 ? (numbers[2] - numbers[0]) / numbers[1] : Double.NaN;
    if (text.contains(",") || !(steps >= 0) || !(Math.abs(steps - Math.rint(steps)) < 1e-6)) {
      throw new InvalidInputException(
          "--angles %s must be FIRST:STEP:LAST, with a step that leads to LAST, such as -60:1:60."
              .formatted(text));
    }
    Sweep.checkSize(Math.round(steps), 1);
    return IntStream.rangeClosed(0, (int) Math.round(steps))
        .mapToDouble(n -> numbers[0] + n * numbers[1])
        .toArray();
  }
}
