package io.srtl1.formats.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Limits;
import java.util.Arrays;
import java.util.Locale;

/** Reads an array file's positions, with the keys that give their unit. */
final class ElementPositions {
  private static final double LIGHT_METRES_PER_SECOND = 299_792_458;

  /** Past these, a slip in the unit is far more likely than such an array. */
  private static final double WIDEST_SPACING_WAVELENGTHS = 40;

  private static final double LEAST_APERTURE_WAVELENGTHS = 0.02;

  private ElementPositions() {}

  static void read(TypedObject json, AntennaArray.Builder array) {
    double scale = halfWavelengthsPerUnit(json);
    double[][] rows = json.rows("positions");
    Limits.checkShape(rows.length, 1);
    for (double[] row : rows) {
      Arrays.setAll(row, axis -> row[axis] * scale);
    }
    if (Arrays.stream(rows).allMatch(row -> row.length == 1)) {
      array.positions(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
    } else {
      array.coordinates(rows);
    }
    if (!json.has("anglesDeg")) {
      checkScale(json, rows);
    }
  }

  private static double halfWavelengthsPerUnit(TypedObject json) {
    String units = "half-wavelength, wavelength, or metre with frequencyHz";
    if (!json.has("positionUnit")) {
      throw json.refuse("positions", "need a positionUnit: " + units + ".");
    }
    String unit = json.text("positionUnit");
    return switch (TypedObject.bare(unit)) {
      case "halfwavelength", "halfwavelengths" -> 1;
      case "wavelength", "wavelengths" -> 2;
      case "metre", "metres", "meter", "meters", "m" -> 2 * frequencyHz(json) / speedMps(json);
      default ->
          throw json.refuse(
              "positionUnit", "must be %s, not %s.".formatted(units, Refusal.quote(unit)));
    };
  }

  private static double frequencyHz(TypedObject json) {
    if (!json.has("frequencyHz")) {
      throw json.refuse("positions", "in metres need frequencyHz, the carrier frequency.");
    }
    double hertz = json.number("frequencyHz");
    if (hertz <= 0 || (hertz < 1000 && !json.has("waveSpeedMps"))) {
      throw json.refuse(
          "frequencyHz",
          "is %s, but must be in hertz: 77 GHz is 77e9. For sound, give waveSpeedMps too."
              .formatted(hertz));
    }
    return hertz;
  }

  private static double speedMps(TypedObject json) {
    double speed = json.has("waveSpeedMps") ? json.number("waveSpeedMps") : LIGHT_METRES_PER_SECOND;
    if (speed <= 0) {
      throw json.refuse("waveSpeedMps", "must be above 0; sound in air has about 343.");
    }
    return speed;
  }

  private static void checkScale(TypedObject json, double[][] halfWavelengths) {
    double spacing = Double.POSITIVE_INFINITY;
    double aperture = 0;
    for (double[] a : halfWavelengths) {
      for (double[] b : halfWavelengths) {
        double wavelengths = distance(a, b) / 2;
        spacing = wavelengths > 0 ? Math.min(spacing, wavelengths) : spacing;
        aperture = Math.max(aperture, wavelengths);
      }
    }
    if (aperture > 0
        && (spacing > WIDEST_SPACING_WAVELENGTHS || aperture < LEAST_APERTURE_WAVELENGTHS)) {
      throw json.refuse(
          "positions",
          String.format(
              Locale.ROOT,
              "make an aperture of %.4g wavelengths, with no two elements nearer than %.4g. Check"
                  + " positionUnit, frequencyHz and waveSpeedMps; if they are right, give anglesDeg.",
              aperture,
              spacing));
    }
  }

  private static double distance(double[] a, double[] b) {
    double distance = 0;
    for (int axis = 0; axis < a.length; axis++) {
      distance = Math.hypot(distance, a[axis] - b[axis]);
    }
    return distance;
  }
}
