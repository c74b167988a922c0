package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.array.IdealLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Makes an array from a sweep. */
public final class SweepCalibrator {
  /** Without positions, angles this close count as one. With them, a quarter of a grid step. */
  private static final double SAME_ANGLE_DEG = 0.1;

  private final String name;
  private final Wiring wiring;
  private final List<SweepPoint> points;
  private final CalibrationReport report;

  private SweepCalibrator(String name, Sweep sweep, Wiring wiring, double toleranceDeg) {
    this.name = name;
    this.wiring = wiring;
    points = SweepPoint.of(sweep, wiring, toleranceDeg);
    report = new CalibrationReport(sweep.size(), points, wiring);
  }

  /** See {@link Calibration#of}. */
  public static Calibration calibrate(String name, Sweep sweep, @Nullable AntennaArray known) {
    Wiring wiring = known == null ? Wiring.straight(sweep.channels()) : Wiring.of(known);
    double[] positions = known == null ? null : known.positions().orElse(null);
    double toleranceDeg = positions == null ? SAME_ANGLE_DEG : gridStepDeg(positions) / 4;
    SweepCalibrator calibrator = new SweepCalibrator(name, sweep, wiring, toleranceDeg);
    AntennaArray array;
    if (calibrator.points.size() == 1) {
      array = calibrator.corrected(known);
    } else if (known == null || positions == null) {
      array = calibrator.asMeasured();
    } else {
      array = calibrator.alongLine(new LineGuide(positions, wiring.active(), known.phaseSign()));
    }
    return calibrator.report.of(array);
  }

  /** Scales each row of the known manifold by that element's error at the one measured angle. */
  private AntennaArray corrected(@Nullable AntennaArray known) {
    SweepPoint point = points.get(0);
    if (known == null) {
      throw new InvalidInputException(
          "One angle gives only a correction for each element, which needs their"
              + " positions; give an array that has them.");
    }
    double[] grid = known.anglesDeg();
    double margin = grid[1] - grid[0];
    if (point.angleDeg() < grid[0] - margin || point.angleDeg() > grid[grid.length - 1] + margin) {
      throw new InvalidInputException(
          "The angle %s is outside the array's, %s to %s."
              .formatted(point.angleDeg(), grid[0], grid[grid.length - 1]));
    }
    ComplexVector gains = gains(point.response(), steering(known).at(point.angleDeg()));
    report.correction(gains);
    ZMatrixRMaj manifold = known.manifold();
    for (int m = 0; m < gains.length(); m++) {
      int row = wiring.active()[m];
      for (int n = 0; n < grid.length; n++) {
        double re = manifold.getReal(row, n);
        double im = manifold.getImag(row, n);
        manifold.set(
            row,
            n,
            gains.re()[m] * re - gains.im()[m] * im,
            gains.re()[m] * im + gains.im()[m] * re);
      }
    }
    AntennaArray.Builder array =
        AntennaArray.builder(name).anglesDeg(grid).manifold(manifold).phaseSign(known.phaseSign());
    known.positions().ifPresent(array::positions);
    return array.channelMap(wiring.channelMap()).masked(wiring.masked()).build();
  }

  /** Measured over expected, at a mean power of 1 and with the first element's phase at 0. */
  private static ComplexVector gains(ComplexVector measured, ComplexVector expected) {
    ComplexVector ratio = new ComplexVector(measured.length());
    for (int m = 0; m < ratio.length(); m++) {
      double power = Math.max(expected.power(m), 1e-12 * expected.energy());
      double re = measured.re()[m] * expected.re()[m] + measured.im()[m] * expected.im()[m];
      double im = measured.im()[m] * expected.re()[m] - measured.re()[m] * expected.im()[m];
      ratio.set(m, re / power, im / power);
    }
    return Wiring.standard(ratio);
  }

  private AntennaArray asMeasured() {
    report.unguided();
    return table(points).build();
  }

  /** Follows the line only as far as the sweep bears it out. */
  private AntennaArray alongLine(LineGuide stated) {
    LineGuide mirrored = stated.withSign(-stated.sign());
    double unguided = LineGuide.none(wiring.active().length).roughness(points);
    double guided = stated.roughness(points);
    if (mirrored.roughness(points) < Math.min(unguided, guided / 2)) {
      report.mirrored(mirrored.sign());
      return resampled(mirrored);
    } else if (unguided < guided / 2 || guided > Math.max(LineGuide.ROUGH, 0.8 * unguided)) {
      report.positionsDropped();
      return asMeasured();
    }
    return resampled(stated);
  }

  /**
   * The errors change slowly with angle, so a coarse sweep fills a grid that suits the aperture.
   */
  private AntennaArray resampled(LineGuide line) {
    report.guided(line);
    Coverage coverage = Coverage.of(points);
    double[] grid = coverage.evenGrid(gridStepDeg(line.positions()));
    Steering smooth = steering(on(line, table(points)));
    List<ComplexVector> columns =
        new ArrayList<>(Arrays.stream(grid).mapToObj(smooth::atom).toList());
    for (int gap : coverage.gaps()) {
      // Across a gap a cubic would magnify the noise at its edges; two columns make it linear.
      Steering bridge = steering(on(line, table(points.subList(gap, gap + 2))));
      for (int n = 0; n < grid.length; n++) {
        if (grid[n] > coverage.anglesDeg()[gap] && grid[n] < coverage.anglesDeg()[gap + 1]) {
          columns.set(n, bridge.atom(grid[n]));
        }
      }
    }
    return on(line, wiring.array(name, grid, columns));
  }

  private AntennaArray.Builder table(List<SweepPoint> some) {
    double[] angles = some.stream().mapToDouble(SweepPoint::angleDeg).toArray();
    return wiring.array(name, angles, some.stream().map(SweepPoint::response).toList());
  }

  private static AntennaArray on(LineGuide line, AntennaArray.Builder table) {
    return table.positions(line.positions()).phaseSign(line.sign()).build();
  }

  private static Steering steering(AntennaArray array) {
    return new Steering(array, new Dictionary(array));
  }

  private static double gridStepDeg(double[] positions) {
    return 180.0 / IdealLine.grid(positions).length;
  }
}
