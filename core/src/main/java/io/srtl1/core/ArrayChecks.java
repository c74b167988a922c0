package io.srtl1.core;

import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The rules that an array's definition must keep. Each check names what breaks it. */
final class ArrayChecks {
  /** With manifold entries in this range, every amplitude that is reported stays finite. */
  private static final double SMALLEST = 1e-60;

  private static final double LARGEST = 1e60;

  private ArrayChecks() {}

  static String name(String name) {
    require(
        !name.isBlank() && name.length() <= Limits.NAME_LENGTH,
        "An array's name must have 1 to %s characters.",
        Limits.NAME_LENGTH);
    return name;
  }

  static int phaseSign(int sign) {
    require(sign == 1 || sign == -1, "phaseSign must be -1 or 1, not %s.", sign);
    return sign;
  }

  /** Each row with all three of its coordinates. */
  static double[][] coordinates(double[][] rows) {
    for (double[] row : rows) {
      require(
          (row.length == 2 || row.length == 3) && row.length == rows[0].length,
          "Every position must be [x, y], or every one [x, y, z]; one has %s numbers.",
          row.length);
    }
    return Arrays.stream(rows).map(row -> Arrays.copyOf(row, 3)).toArray(double[][]::new);
  }

  static @Nullable Geometry geometry(
      double @Nullable [] positions, double @Nullable [][] coordinates, int sign) {
    if (positions != null) {
      nearTheOrigin(Arrays.stream(positions));
      require(
          Arrays.stream(positions).distinct().count() >= 2,
          "An array needs at least two different positions.");
      return Geometry.line(positions, sign);
    } else if (coordinates == null) {
      return null;
    }
    nearTheOrigin(Arrays.stream(coordinates).flatMapToDouble(Arrays::stream));
    Geometry geometry = Geometry.of(coordinates, sign);
    require(
        geometry.hasWidth(),
        "The elements stand under a twentieth of a wavelength apart in x and y, so they measure no"
            + " azimuth. Check the unit; give an upright line by its positions along the line.");
    return geometry;
  }

  private static void nearTheOrigin(DoubleStream positions) {
    require(
        positions.allMatch(position -> Math.abs(position) <= 1e6),
        "Every position must be a number within a million half-wavelengths of 0.");
  }

  static double @Nullable [] elevations(
      double @Nullable [] elevations, @Nullable Geometry geometry) {
    if (elevations == null) {
      return null;
    }
    require(
        geometry != null && (geometry.hasHeight() || geometry.hasDepth()),
        "elevationsDeg needs positions with coordinates, and a line measures no elevation.");
    require(elevations.length >= 2, "elevationsDeg needs at least two angles.");
    rising("elevationsDeg", elevations, 90);
    return elevations;
  }

  private static void rising(String key, double[] angles, int limit) {
    double[] rising = Arrays.stream(angles).sorted().toArray();
    for (int n = 0; n < rising.length; n++) {
      require(
          Math.abs(rising[n]) <= limit, "The angle %s is not from -%s to %2$s.", rising[n], limit);
      require(n == 0 || rising[n] - rising[n - 1] >= 1e-6, "%s holds %s twice.", key, rising[n]);
    }
  }

  static void modelErrorDb(double db) {
    require(db >= -100 && db <= 0, "modelErrorDb must be from -100 to 0, not %s.", db);
  }

  /** The fewest channels that a snapshot with this map can have. */
  static int reach(int[] channelMap) {
    return Arrays.stream(channelMap).max().orElse(-1) + 1;
  }

  static int channels(@Nullable Integer channels, int[] channelMap) {
    int least = reach(channelMap);
    require(
        channels == null || (channels >= least && channels <= Limits.CHANNELS),
        "channels is %s, but must be from the %s that the elements take to %s.",
        String.valueOf(channels),
        least,
        Limits.CHANNELS);
    return channels == null ? least : channels;
  }

  static double[] angles(double @Nullable [] angles) {
    if (angles == null) {
      throw new InvalidInputException("A manifold needs anglesDeg: the angle of each column.");
    }
    require(angles.length >= 2, "anglesDeg needs at least two angles.");
    rising("anglesDeg", angles, 360);
    return angles;
  }

  static double[] lineAngles(double[] angles) {
    for (double angle : angles(angles)) {
      require(
          Math.abs(angle) <= 90 + 1e-9,
          "A line cannot tell %s degrees from its mirror image; keep anglesDeg from -90 to 90.",
          angle);
    }
    return angles;
  }

  static void shape(ZMatrixRMaj manifold, @Nullable Geometry geometry, double[] angles) {
    Limits.checkShape(manifold.numRows, manifold.numCols);
    int elements = geometry == null ? manifold.numRows : geometry.elements();
    require(
        manifold.numRows == elements && manifold.numCols == angles.length,
        "The manifold is %s x %s, but %s elements and %s angles need %3$s x %4$s.",
        manifold.numRows,
        manifold.numCols,
        elements,
        angles.length);
  }

  static int[] channelMap(int @Nullable [] map, int elements) {
    if (map == null) {
      return IntStream.range(0, elements).toArray();
    }
    require(
        map.length == elements, "channelMap has %s entries for %s elements.", map.length, elements);
    BitSet seen = new BitSet();
    for (int channel : map) {
      require(
          channel >= 0 && channel < Limits.CHANNELS,
          "channelMap holds %s; channels count from 0 to at most %s.",
          channel,
          Limits.CHANNELS - 1);
      require(!seen.get(channel), "channelMap holds channel %s twice.", channel);
      seen.set(channel);
    }
    return map;
  }

  static int[] masked(int[] masked, int elements) {
    int[] rising = Arrays.stream(masked).distinct().sorted().toArray();
    for (int element : rising) {
      require(
          element >= 0 && element < elements,
          "Element %s cannot be masked; elements count from 0 to %s.",
          element,
          elements - 1);
    }
    require(elements - rising.length >= 2, "An array needs at least two unmasked elements.");
    return rising;
  }

  static void values(ZMatrixRMaj manifold, int[] active, double[] anglesDeg) {
    for (int n = 0; n < anglesDeg.length; n++) {
      double largest = 0;
      for (int m : active) {
        double size = Math.abs(manifold.getReal(m, n)) + Math.abs(manifold.getImag(m, n));
        if (!(size <= LARGEST)) {
          throw new InvalidInputException(
              "The manifold holds %s for element %s at %s degrees."
                  .formatted(size, m, anglesDeg[n]));
        }
        largest = Math.max(largest, size);
      }
      require(
          largest >= SMALLEST,
          "The manifold is zero at %s degrees; leave that angle out.",
          anglesDeg[n]);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the library.
  private static void require(boolean holds, String message, Object... values) {
    if (!holds) {
      throw new InvalidInputException(message.formatted(values));
    }
  }
}
