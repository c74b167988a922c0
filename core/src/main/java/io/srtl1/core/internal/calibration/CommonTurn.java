package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Traffic.Reference;
import java.util.Arrays;
import java.util.Optional;

/**
 * Moves all of an array's directions so that one source is found where it is known to be. Traffic
 * cannot show this turn, since the array explains every snapshot equally well before and after.
 */
final class CommonTurn {
  /** A larger turn suggests that the reference's strongest source is not the one that was meant. */
  private static final double MOST_DEG = 20;

  private CommonTurn() {}

  /** How far the azimuth must move, from -180 to 180. */
  static double degrees(Detection found, Reference known) {
    return Math.IEEEremainder(known.angleDeg() - found.angleDeg(), 360);
  }

  static AntennaArray apply(AntennaArray array, Detection found, Reference known) {
    double turnDeg = degrees(found, known);
    double foundElevation = found.elevationDeg().orElse(known.elevationDeg());
    if (!(Math.hypot(turnDeg, known.elevationDeg() - foundElevation) <= MOST_DEG)) {
      throw new InvalidInputException(
          CalibrationReport.format(
              "The reference snapshot's strongest source is found at %.1f degrees%s, over %.0f from"
                  + " the stated direction. Check the snapshot, the direction and phaseSign.",
              found.angleDeg(),
              found.elevationDeg().isPresent()
                  ? CalibrationReport.format(" and elevation %.1f", foundElevation)
                  : "",
              MOST_DEG));
    }
    Optional<Geometry> geometry = ArrayGeometry.ofActive(array);
    if (geometry.isEmpty()) {
      double[] moved = Arrays.stream(array.anglesDeg()).map(angle -> angle + turnDeg).toArray();
      double back = moved[moved.length - 1] > 360 ? 360 : moved[0] < -360 ? -360 : 0;
      return ArrayCopy.of(array, array.name())
          .anglesDeg(Arrays.stream(moved).map(angle -> angle - back).toArray())
          .build();
    }
    Geometry active = geometry.get();
    double rise = sin(foundElevation) - sin(known.elevationDeg());
    // A flat array's turn is a slope of phase across it, which shifts the sine of every angle.
    double shift =
        sin(found.angleDeg()) * cos(found.elevationDeg().orElse(0))
            - sin(known.angleDeg()) * cos(known.elevationDeg());
    NominalResponse nominal = NominalResponse.of(array);
    Dictionary grid = new Dictionary(array);
    return NominalResponse.withColumns(
        array,
        n -> {
          double angle = grid.angleDeg(n);
          double seen =
              active.hasDepth()
                  ? angle - turnDeg
                  : Math.toDegrees(StrictMath.asin(Math.max(-1, Math.min(1, sin(angle) + shift))));
          double held = grid.confine(0, seen);
          ComplexVector onward =
              Vectors.phasors(
                  active.elements(),
                  m ->
                      (active.hasDepth()
                              ? active.phase(m, seen)
                              : active.phase(m, angle)
                                  + active.sign() * Math.PI * active.x()[m] * shift)
                          + active.sign() * Math.PI * active.z()[m] * rise
                          - active.phase(m, held));
          return Vectors.times(nominal.response().apply(held), onward);
        });
  }

  private static double sin(double degrees) {
    return StrictMath.sin(Math.toRadians(degrees));
  }

  private static double cos(double degrees) {
    return StrictMath.cos(Math.toRadians(degrees));
  }
}
