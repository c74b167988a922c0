package io.srtl1.core.internal.calibration;

import io.srtl1.core.Detection;
import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A snapshot as a sum of waves from known directions, with their amplitudes by least squares.
 *
 * @param waves for each source, its amplitude times the response without the gains: re, im, re...
 * @param residual the energy that the waves leave, with the gains
 * @param freedom the residual's complex dimensions. An amplitude takes one, and an angle a half.
 */
record SceneFit(
    ComplexVector y, double[] anglesDeg, float[][] waves, double residual, double freedom) {
  /** Keeps two sources in one direction from getting huge, opposite amplitudes. */
  private static final double RIDGE = 1e-6;

  /** A ghost has less than this share of the strongest source's power. */
  private static final double STRONG = 0.25;

  static SceneFit fit(
      ComplexVector y,
      List<Detection> sources,
      Function<Detection, ComplexVector> response,
      DoubleFunction<ComplexVector> gains) {
    int count = sources.size();
    double[] angles = sources.stream().mapToDouble(Detection::angleDeg).toArray();
    List<ComplexVector> plain = sources.stream().map(response).toList();
    ComplexVector[] atoms = new ComplexVector[count];
    NormalEquations equations = new NormalEquations(count);
    for (int k = 0; k < count; k++) {
      atoms[k] = Vectors.times(plain.get(k), gains.apply(angles[k]));
      for (int j = 0; j < k; j++) {
        equations.addToMatrix(k, j, atoms[k].dotRe(atoms[j]), atoms[k].dotIm(atoms[j]));
      }
      equations.addToMatrix(k, k, (1 + RIDGE) * atoms[k].energy(), 0);
      equations.addToRight(k, atoms[k].dotRe(y), atoms[k].dotIm(y));
    }
    ComplexVector amplitudes = equations.solve((row, column) -> 0);
    ComplexVector left = Vectors.scaled(1, y);
    float[][] waves = new float[count][];
    double freedom = y.length();
    for (int k = 0; k < count; k++) {
      left.add(-amplitudes.re()[k], -amplitudes.im()[k], atoms[k]);
      ComplexVector wave = new ComplexVector(y.length());
      wave.add(amplitudes.re()[k], amplitudes.im()[k], plain.get(k));
      waves[k] = Vectors.interleaved(wave);
      freedom -= sources.get(k).elevationDeg().isPresent() ? 2 : 1.5;
    }
    return new SceneFit(y, angles, waves, left.energy(), Math.max(0.5, freedom));
  }

  /** The angles of the sources that are surely no ghosts. */
  DoubleStream strongAnglesDeg() {
    double[] powers = new double[waves.length];
    for (int k = 0; k < waves.length; k++) {
      for (double part : waves[k]) {
        powers[k] += part * part;
      }
    }
    double least = STRONG * Arrays.stream(powers).max().orElse(0);
    return IntStream.range(0, powers.length)
        .filter(k -> powers[k] >= least)
        .mapToDouble(k -> anglesDeg[k]);
  }

  double unexplained() {
    return residual / y.energy();
  }

  /** The residual's energy in each of its dimensions. */
  double scatter() {
    return residual / freedom;
  }
}
