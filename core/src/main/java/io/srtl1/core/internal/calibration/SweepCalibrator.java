package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Sweep.Conditions;
import io.srtl1.core.internal.Sweep.Shot;
import io.srtl1.core.internal.array.IdealLine;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes an array from a sweep. */
public final class SweepCalibrator {
  /** Without positions, angles this close count as one. With them, a quarter of a grid step. */
  private static final double SAME_ANGLE_DEG = 0.1;

  private final String name;
  private final Wiring wiring;
  private final Conditions conditions;
  private final @Nullable AntennaArray known;
  private final double toleranceDeg;
  private final List<Shot> usable;
  private final CalibrationReport report;

  /** The sweep as the chosen model takes it. */
  private record Measured(List<SweepPoint> points, SweepReport report, OptionalDouble noise) {
    double noiseOrZero() {
      return noise.orElse(0);
    }
  }

  private SweepCalibrator(
      String name, Sweep sweep, Conditions conditions, @Nullable AntennaArray known) {
    this.name = name;
    this.conditions =
        sweep.noiseVariance().isEmpty()
            ? conditions
            : new Conditions(conditions.elevationDeg(), sweep.noiseVariance());
    this.known = known;
    wiring = known == null ? Wiring.straight(sweep.channels()) : Wiring.of(known);
    Optional<Geometry> geometry = Optional.ofNullable(known).flatMap(ArrayGeometry::of);
    if (geometry.isEmpty() && conditions.elevationDeg() != 0) {
      throw new InvalidInputException("An elevation needs an array with positions.");
    }
    toleranceDeg =
        geometry
            .map(shape -> 45.0 / IdealLine.grid(new double[] {0, shape.width()}).length)
            .orElse(SAME_ANGLE_DEG);
    usable =
        sweep.shots().stream()
            .filter(shot -> !Double.isNaN(shot.angleDeg()) && wiring.isUsable(shot.iq()))
            .toList();
    if (usable.isEmpty()) {
      throw new InvalidInputException(
          "Every snapshot of the sweep is zero, holds NaN or infinity, or has no angle; mask any"
              + " broken element in the array.");
    }
    report = new CalibrationReport(wiring);
    if (usable.size() < sweep.size()) {
      report.warn(
          "%d of %d snapshots are lost, zero or not finite, and are left out.",
          sweep.size() - usable.size(), sweep.size());
    }
  }

  /** See {@code Calibrator.sweep}. */
  public static Calibration calibrate(
      String name, Sweep sweep, Conditions conditions, @Nullable AntennaArray known) {
    SweepCalibrator calibrator = new SweepCalibrator(name, sweep, conditions, known);
    if (known == null) {
      return calibrator.asMeasured();
    }
    AntennaArray named = ArrayCopy.of(known, name).build();
    return known.isIdeal() && known.positions().isPresent()
        ? calibrator.alongLine(named)
        : calibrator.onGrid(named);
  }

  /** The response at the swept angles, and nothing more. */
  private Calibration asMeasured() {
    SweepAngles angles = SweepAngles.onOneArc(usable, toleranceDeg);
    Measured sweep = measured(angles, points(angles, known));
    if (sweep.points.size() == 1) {
      throw new InvalidInputException(
          "One angle gives only a correction for each element, which needs their"
              + " positions; give an array that has them.");
    }
    sweep.report.withoutNominal();
    return finish(
        wiring.table(name, sweep.points).build(),
        ModelError.acrossTable(sweep.points, sweep.noiseOrZero()),
        sweep);
  }

  /** Follows an ideal line only as far as the sweep bears it out. */
  private Calibration alongLine(AntennaArray stated) {
    SweepAngles angles = SweepAngles.inFront(usable, toleranceDeg);
    List<SweepPoint> points = points(angles, stated);
    if (points.size() == 1) {
      return onGrid(stated);
    }
    AntennaArray line = withFittingSign(stated, angles);
    double asMeasured = NominalResponse.none(wiring.active().length).roughness(points);
    double overStated = NominalResponse.of(stated).roughness(points);
    if (line.phaseSign() == stated.phaseSign()
        && (asMeasured < overStated / 2
            || overStated > Math.max(NominalResponse.ROUGH, 0.8 * asMeasured))) {
      report.warn(
          "The sweep does not follow the positions, so they are left out; check their"
              + " unit and order, the noise, and that angles are from broadside.");
      return asMeasured();
    }
    Measured sweep = measured(angles, points(angles, line));
    NominalResponse nominal = NominalResponse.of(line);
    sweep.report.againstNominal("ideal line", nominal);
    LineTable table = new LineTable(name, wiring, line.positions().orElseThrow(), line.phaseSign());
    return finish(table.from(sweep.points), heldOut(sweep, nominal, table::from), sweep);
  }

  /** Corrects the known response on its own grid: by angle, if that predicts better. */
  private Calibration onGrid(AntennaArray stated) {
    SweepAngles angles = SweepAngles.onGrid(usable, stated, toleranceDeg);
    AntennaArray array = withFittingSign(stated, angles);
    Measured sweep = measured(angles, points(angles, array));
    NominalResponse nominal = NominalResponse.of(array);
    Function<List<SweepPoint>, AntennaArray> fixed =
        points -> {
          ComplexVector gains = ErrorCurve.usual(nominal, points);
          return NominalResponse.corrected(array, angleDeg -> gains);
        };
    Optional<ModelError> error = heldOut(sweep, nominal, fixed);
    if (sweep.points.size() > 1) {
      sweep.report.againstNominal("given array", nominal);
      sweep.report.unswept(array.anglesDeg());
      Function<List<SweepPoint>, AntennaArray> byAngle =
          points -> NominalResponse.corrected(array, new ErrorCurve(nominal, points)::at);
      Optional<ModelError> finer = heldOut(sweep, nominal, byAngle);
      if (finer.orElseThrow().share() < error.orElseThrow().share()) {
        report.say("correction", "a gain and phase for each element, by angle");
        return finish(byAngle.apply(sweep.points), finer, sweep);
      }
    }
    report.say("correction", "one gain and phase for each element, at all angles");
    report.correction(ErrorCurve.usual(nominal, sweep.points));
    return finish(fixed.apply(sweep.points), error, sweep);
  }

  /** The ideal array with the other phase sign, if the sweep clearly follows that. */
  private AntennaArray withFittingSign(AntennaArray stated, SweepAngles angles) {
    List<SweepPoint> points = points(angles, stated);
    if (!stated.isIdeal() || points.size() == 1) {
      return stated;
    }
    AntennaArray mirrored = ArrayCopy.of(stated, name).phaseSign(-stated.phaseSign()).build();
    double asMeasured = NominalResponse.none(wiring.active().length).roughness(points);
    double overStated = NominalResponse.of(stated).roughness(points);
    if (NominalResponse.of(mirrored).roughness(points(angles, mirrored))
        < Math.min(asMeasured, overStated / 2)) {
      report.warn(
          "The sweep fits phaseSign %d, so that is used. If the given sign is right,"
              + " the sweep's angles are mirrored.",
          mirrored.phaseSign());
      return mirrored;
    }
    return stated;
  }

  /** The sweep as it would have been at elevation 0, since an element's error is the same there. */
  private List<SweepPoint> points(SweepAngles angles, @Nullable AntennaArray array) {
    double elevationDeg = conditions.elevationDeg();
    if (array == null || elevationDeg == 0) {
      return SweepPoint.of(angles.shots(), shot -> wiring.gather(shot.iq()), toleranceDeg);
    }
    Geometry active = ArrayGeometry.ofActive(array).orElseThrow();
    Function<Shot, ComplexVector> lowered =
        shot ->
            Vectors.times(
                wiring.gather(shot.iq()),
                Vectors.phasors(
                    active.elements(),
                    m ->
                        active.phase(m, shot.angleDeg())
                            - active.phase(m, shot.angleDeg(), elevationDeg)));
    return SweepPoint.of(angles.shots(), lowered, toleranceDeg);
  }

  private Measured measured(SweepAngles angles, List<SweepPoint> points) {
    OptionalDouble stated = conditions.noiseVariance();
    return new Measured(
        points,
        new SweepReport(report, angles, points),
        stated.isPresent() ? stated : ReceiverNoise.ofRepeats(points));
  }

  private static Optional<ModelError> heldOut(
      Measured sweep, NominalResponse nominal, Function<List<SweepPoint>, AntennaArray> model) {
    return sweep.points.size() == 2
        ? ModelError.acrossPair(sweep.points, nominal, sweep.noiseOrZero())
        : ModelError.acrossAngles(sweep.points, model, sweep.noiseOrZero());
  }

  private Calibration finish(AntennaArray array, Optional<ModelError> angles, Measured sweep) {
    Optional<ModelError> error =
        angles.or(() -> ModelError.acrossRepeats(sweep.points, sweep.noiseOrZero()));
    if (error.isEmpty()) {
      report.say("model error", "unknown: no angle or repeat can be held out, so none is written");
      return report.of(array);
    }
    ModelError measured = error.get();
    report.say(
        "model error",
        "%.1f dB on held-out %s; at worst %.1f dB, at %.2f degrees",
        measured.db(),
        measured.heldOut(),
        ModelError.decibels(measured.worstShare()),
        measured.worstDeg());
    report.noise(sweep.noise);
    return report.of(
        array, angles.isPresent() ? measured.db() : report.untested(measured.db(), known));
  }
}
