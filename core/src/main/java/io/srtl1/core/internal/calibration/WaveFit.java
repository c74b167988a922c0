package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits plane waves to a snapshot by least squares, with no test of whether they are real. Unlike
 * the solvers it has no SIMD twin, so every command gets the same bits from it.
 */
public final class WaveFit {
  private static final int MOST_STEPS = 20;

  /** For slopes by differences. It is far less than any beam. */
  private static final double NUDGE_DEG = 1e-3;

  /** A fit ends when a step gains less than this share of the residual. */
  private static final double SETTLED = 0.01;

  /** Marquardt's weights of the diagonal, tried in turn until a step lowers the residual. */
  private static final double[] DAMPINGS = {1e-3, 0.1, 1, 10};

  /**
   * Some waves, and what they leave.
   *
   * @param anglesDeg each wave's azimuth, followed by its elevation if the array measures that
   */
  public record Waves(double[] anglesDeg, ComplexVector residual) {
    public static Waves none(ComplexVector y) {
      return new Waves(new double[0], y);
    }
  }

  private final Dictionary grid;
  private final Steering steering;

  public WaveFit(AntennaArray array) {
    grid = Dictionary.ofEveryDirection(array);
    steering = new Steering(array, grid.axes() == 1 ? grid : new Dictionary(array));
  }

  public Dictionary grid() {
    return grid;
  }

  /** Adds a wave where the residual's beam is strongest, and then moves all of them. */
  public Waves oneMore(ComplexVector y, Waves before) {
    int peak = 0;
    double most = 0;
    for (int n = 0; n < grid.size(); n++) {
      double power = grid.atom(n).squaredOverlap(before.residual);
      if (power > most) {
        most = power;
        peak = n;
      }
    }
    int first = before.anglesDeg.length;
    double[] angles = Arrays.copyOf(before.anglesDeg, first + grid.axes());
    double[] direction = {grid.angleDeg(peak), grid.elevationDeg(peak)};
    System.arraycopy(direction, 0, angles, first, grid.axes());

    Waves waves = at(y, angles);
    for (int step = 0; step < MOST_STEPS; step++) {
      double left = waves.residual.energy();
      waves = stepped(y, waves);
      if (waves.residual.energy() >= (1 - SETTLED) * left) {
        break;
      }
    }
    return waves;
  }

  /** One step of Levenberg-Marquardt in the angles, or none if none helps. */
  private Waves stepped(ComplexVector y, Waves from) {
    int count = from.anglesDeg.length;
    ComplexVector[] slopes = new ComplexVector[count];
    NormalEquations equations = new NormalEquations(count);
    for (int i = 0; i < count; i++) {
      double[] nudged = from.anglesDeg.clone();
      double nudge =
          grid.confine(i % grid.axes(), nudged[i] + NUDGE_DEG) > nudged[i] ? NUDGE_DEG : -NUDGE_DEG;
      nudged[i] += nudge;
      slopes[i] = Vectors.scaled(1 / nudge, at(y, nudged).residual);
      slopes[i].add(-1 / nudge, from.residual);
      for (int j = 0; j <= i; j++) {
        equations.addToMatrix(i, j, slopes[i].dotRe(slopes[j]), 0);
      }
      equations.addToRight(i, -slopes[i].dotRe(from.residual), 0);
    }
    for (double damping : DAMPINGS) {
      double[] moved = equations.solve((i, j) -> i == j ? damping * slopes[i].energy() : 0).re();
      Arrays.setAll(moved, i -> moved[i] + from.anglesDeg[i]);
      Waves to = at(y, moved);
      if (to.residual.energy() < from.residual.energy()) {
        return to;
      }
    }
    return from;
  }

  /** Projects the waves out of y, by Gram-Schmidt. */
  private Waves at(ComplexVector y, double[] angles) {
    Arrays.setAll(angles, i -> grid.confine(i % grid.axes(), angles[i]));
    ComplexVector residual = Vectors.scaled(1, y);
    List<ComplexVector> basis = new ArrayList<>();
    for (int i = 0; i < angles.length; i += grid.axes()) {
      ComplexVector atom = steering.atom(angles[i], grid.axes() == 1 ? 0 : angles[i + 1]);
      basis.forEach(earlier -> remove(earlier, atom));
      remove(atom, residual);
      basis.add(atom);
    }
    return new Waves(angles, residual);
  }

  private static void remove(ComplexVector along, ComplexVector from) {
    double energy = along.energy();
    if (energy > 0) {
      from.add(-along.dotRe(from) / energy, -along.dotIm(from) / energy, along);
    }
  }
}
