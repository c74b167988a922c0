package io.srtl1.formats.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Sweep;
import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.reader.Parts;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Reads a sweep's angles from a file, or from a variable or a column of the sweep's own. */
final class SweepAngleReader {
  private static final String OPTION = "--angles NAME";
  private static final String NEED = "the angles must be one column of real numbers";

  /** A chamber may step through these too. */
  private static final Pattern MUST_BE_CONSTANT = Parts.word("freq|frequency|el|elev|elevation");

  private SweepAngleReader() {}

  /** The only vector, or among several the only one that is named as angles. */
  static double[] ofFile(Path file, Consumer<String> notices) throws IOException {
    DataFile data = DataReader.read(file);
    List<Variable> named = namedAsAngles(data);
    String name = named.size() == 1 ? named.get(0).name() : null;
    boolean oneColumn = data.isText() && name == null;
    Numeric variable =
        data.choose(
            name, v -> v.vectorLength() >= 0 && (!oneColumn || v.name().isEmpty()), NEED, OPTION);
    if (name != null && data.variables().size() > 1) {
      notices.accept("The angles are taken from %s in %s.".formatted(Refusal.quote(name), file));
    }
    return degrees(variable, notices);
  }

  /** One word for an angle stands for another, if the file has just one such variable. */
  static double[] ofVariable(DataFile data, String name, Consumer<String> notices)
      throws IOException {
    List<Variable> named = namedAsAngles(data);
    String found = name;
    if (data.find(name).isEmpty()
        && AngleNames.bare(name).matches("angles?|az|azimuth|bearing")
        && named.size() == 1) {
      found = named.get(0).name();
      notices.accept("The angles are taken from %s.".formatted(Refusal.quote(found)));
    }
    for (Numeric other : DataFile.numeric(data.variables()).toList()) {
      if (data.isText()
          && MUST_BE_CONSTANT.matcher(Parts.words(other.name())).find()
          && varies(other)) {
        notices.accept(
            "The column %s varies, but all rows are taken as one sweep. Keep only the rows of one value."
                .formatted(Refusal.quote(other.name())));
      }
    }
    return degrees(data.choose(found, v -> v.vectorLength() >= 0, NEED, OPTION), notices);
  }

  private static boolean varies(Numeric column) throws IOException {
    Numbers numbers = column.opener().open();
    return LongStream.range(0, column.numberCount())
        .anyMatch(row -> Math.abs(numbers.get(row) - numbers.get(0)) > 0);
  }

  private static List<Variable> namedAsAngles(DataFile data) {
    return data.variables().stream()
        .filter(variable -> AngleNames.isAngle(variable.name()))
        .toList();
  }

  private static double[] degrees(Numeric variable, Consumer<String> notices) throws IOException {
    Sweep.checkSize(variable.vectorLength(), 1);
    Numbers numbers = variable.opener().open();
    double[] angles =
        LongStream.range(0, variable.vectorLength()).mapToDouble(numbers::get).toArray();
    if (AngleNames.saysRadians(variable.name())) {
      return Arrays.stream(angles).map(Math::toDegrees).toArray();
    } else if (!AngleNames.hasUnit(variable.name()) && mayBeRadians(angles)) {
      String advice = "give them in degrees, or put the unit in their name: azimuth_rad.";
      if (areRound(Arrays.stream(angles).map(Math::toDegrees), 2)) {
        throw new InvalidInputException("The sweep's angles look like radians; " + advice);
      }
      notices.accept(
          "The angles are all under 6.3, and are taken as degrees. If they are radians, " + advice);
    }
    return angles;
  }

  /** A narrow sweep in degrees has round angles, unless they were measured. */
  private static boolean mayBeRadians(double[] angles) {
    return Arrays.stream(angles).distinct().count() > 2
        && Arrays.stream(angles).allMatch(angle -> Math.abs(angle) < 6.3)
        && !areRound(Arrays.stream(angles), 20);
  }

  private static boolean areRound(DoubleStream angles, int stepsInADegree) {
    return angles
        .map(angle -> angle * stepsInADegree)
        .allMatch(n -> Math.abs(n - Math.rint(n)) < 0.02);
  }
}
