package io.srtl1.core.internal.calibration;

import static java.util.Comparator.comparingDouble;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Sweep.Shot;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A sweep's shots with their angles as the array counts them, rising. A turntable may count from 0
 * to 360, and pass behind the array.
 *
 * @param mirrored how many were taken behind a flat array, and stand for their mirror images
 * @param behind how many were taken there and are left out, since the front was swept too
 * @param outside how many are left out since the array's grid does not reach them
 */
record SweepAngles(List<Shot> shots, int mirrored, int behind, int outside) {
  /** A narrower gap is a hole in a sweep that goes all the way round. */
  private static final double OPEN_DEG = 45;

  /** The same direction, from this angle to 360 degrees above it. */
  static double wrapped(double angleDeg, double fromDeg) {
    return angleDeg - 360 * Math.floor((angleDeg - fromDeg) / 360);
  }

  /** For an array of unknown shape: one arc, whose ends are at the widest gap. */
  static SweepAngles onOneArc(List<Shot> rising, double toleranceDeg) {
    double start = rising.get(0).angleDeg() - toleranceDeg;
    List<Shot> turn = moved(rising, angle -> wrapped(angle, start));
    double widest = 1.5 * (turn.get(0).angleDeg() + 360 - turn.get(turn.size() - 1).angleDeg());
    double cut = start;
    for (int n = 1; n < turn.size(); n++) {
      double step = turn.get(n).angleDeg() - turn.get(n - 1).angleDeg();
      if (step > Math.max(widest, OPEN_DEG)) {
        widest = step;
        cut = wrapped(turn.get(n).angleDeg() - toleranceDeg, -360);
      }
    }
    double from = cut;
    return new SweepAngles(moved(turn, angle -> wrapped(angle, from)), 0, 0, 0);
  }

  /** From -90 to 90 degrees. A real antenna differs from behind, so the front comes first. */
  static SweepAngles inFront(List<Shot> shots, double toleranceDeg) {
    List<Shot> turn = moved(shots, angle -> wrapped(angle, -180));
    List<Shot> front =
        turn.stream().filter(shot -> Math.abs(shot.angleDeg()) <= 90 + toleranceDeg).toList();
    DoubleSummaryStatistics swept = front.stream().mapToDouble(Shot::angleDeg).summaryStatistics();
    List<Shot> kept = new ArrayList<>(front);
    for (Shot shot : turn) {
      double image = Math.copySign(180, shot.angleDeg()) - shot.angleDeg();
      boolean isNew =
          image < swept.getMin() - toleranceDeg || image > swept.getMax() + toleranceDeg;
      if (Math.abs(shot.angleDeg()) > 90 + toleranceDeg && isNew) {
        kept.add(new Shot(image, shot.iq()));
      }
    }
    return new SweepAngles(
        moved(kept, angle -> Math.max(-90, Math.min(90, angle))),
        kept.size() - front.size(),
        shots.size() - kept.size(),
        0);
  }

  /** Within a step of the array's grid. */
  static SweepAngles onGrid(List<Shot> shots, AntennaArray array, double toleranceDeg) {
    double[] grid = array.anglesDeg();
    double first = grid[0];
    double last = grid[grid.length - 1];
    boolean isFlat = ArrayGeometry.of(array).filter(geometry -> !geometry.hasDepth()).isPresent();
    SweepAngles all =
        isFlat && first >= -90 - 1e-6 && last <= 90 + 1e-6
            ? inFront(shots, toleranceDeg)
            : new SweepAngles(shots, 0, 0, 0);
    double below = grid[1] - first;
    double above = last - grid[grid.length - 2];
    boolean isCircle = last - first + below + above >= 360;
    double from = first - (isCircle ? toleranceDeg : below);
    List<Shot> inside =
        moved(all.shots, angle -> wrapped(angle, from)).stream()
            .filter(shot -> isCircle || shot.angleDeg() <= last + above)
            .toList();
    if (inside.isEmpty()) {
      throw new InvalidInputException(
          "The angle %s is outside the array's, %s to %s."
              .formatted(shots.get(0).angleDeg(), first, last));
    }
    return new SweepAngles(inside, all.mirrored, all.behind, all.shots.size() - inside.size());
  }

  private static List<Shot> moved(List<Shot> shots, DoubleUnaryOperator move) {
    Stream<Shot> moved =
        shots.stream().map(shot -> new Shot(move.applyAsDouble(shot.angleDeg()), shot.iq()));
    return moved.sorted(comparingDouble(Shot::angleDeg)).toList();
  }
}
