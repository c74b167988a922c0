package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Fits the gains to scenes whose directions and amplitudes are held. For each element m that is one
 * weighted least-squares problem over the scenes:
 *
 * <pre>y(m) = sum over k of wave(k, m) gain(m, angle(k))</pre>
 *
 * <p>The constants are fitted first, alone. A spline then fits what they leave, and is 0 where no
 * strong source was seen. It has a Gaussian prior about 0. The held-out scenes choose the prior's
 * size and length, or no spline.
 */
final class GainFit {
  private static final double[] LENGTHS_DEG = {36, 12, 4};
  private static final double[] VARIANCES = {1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 3e-2, 1e-1};

  /** The variance that stands for no spline. */
  private static final double NO_VARIANCE = 1e-12;

  /** The constants' prior variance is their last mean square, or this at first. */
  private static final double FIRST_VARIANCE = 0.1;

  /** More detail must raise the held-out scenes' log-likelihood by this much. */
  private static final double LEAST_GAIN = 3;

  /** A spline must lower the held-out scenes' weighted residual by this share of what is left. */
  private static final double LEAST_SPLINE_GAIN = 0.1;

  /** A scene's own noise estimate is blended with this many dimensions of the usual one. */
  private static final double USUAL_FREEDOM = 4;

  /** No scene is trusted to leave less than this share of its energy in a dimension. */
  private static final double LEAST_SCATTER = 1e-8;

  private record Prior(double lengthDeg, DMatrixRMaj precision, double variance) {}

  /** One element's coefficients under one prior, and their loss on the held-out scenes. */
  private record Candidate(ComplexVector coefficients, double loss) {}

  private final SplineBasis basis;
  private final Workers workers;

  /** From the least detail to the most. */
  private final List<Prior> priors = new ArrayList<>();

  GainFit(SplineBasis basis, Workers workers) {
    this.basis = basis;
    this.workers = workers;
    List<DMatrixRMaj> precisions = Arrays.stream(LENGTHS_DEG).mapToObj(basis::precision).toList();
    priors.add(new Prior(0, precisions.get(0), NO_VARIANCE));
    for (double variance : VARIANCES) {
      for (int n = 0; n < LENGTHS_DEG.length; n++) {
        priors.add(new Prior(LENGTHS_DEG[n], precisions.get(n), variance));
      }
    }
  }

  Gains fit(List<SceneFit> fitted, List<SceneFit> heldOut, Gains last) {
    double[] shares =
        fitted.stream().mapToDouble(s -> s.scatter() / s.y().energy()).sorted().toArray();
    double usualShare = Math.max(LEAST_SCATTER, shares[shares.length / 2]);
    double constantVariance =
        last.constantsPower() == 0 ? FIRST_VARIANCE : last.constantsPower() + NO_VARIANCE;
    boolean[] seen = seen(fitted);
    List<List<Candidate>> byElement =
        workers.map(
            last.coefficients().size(),
            () ->
                m ->
                    candidates(
                        equations(fitted, m, usualShare),
                        equations(heldOut, m, usualShare),
                        constantVariance,
                        seen));
    double[] losses =
        IntStream.range(0, priors.size())
            .mapToDouble(p -> byElement.stream().mapToDouble(all -> all.get(p).loss()).sum())
            .toArray();
    double least = Arrays.stream(losses).min().orElseThrow();
    // The weights make each dimension of a residual count about 1.
    double leastGain = LEAST_SPLINE_GAIN * heldOut.stream().mapToDouble(SceneFit::freedom).sum();
    int chosen =
        losses[0] - least < leastGain
            ? 0
            : IntStream.range(0, losses.length)
                .filter(p -> losses[p] <= least + LEAST_GAIN)
                .min()
                .orElse(0);
    return new Gains(
        basis,
        byElement.stream().map(all -> all.get(chosen).coefficients()).toList(),
        priors.get(chosen).lengthDeg());
  }

  private List<Candidate> candidates(
      NormalEquations fitted, NormalEquations heldOut, double constantVariance, boolean[] seen) {
    int last = basis.size();
    ComplexVector constant =
        fitted.solve(
            (row, column) ->
                row != column ? 0 : 1 / (row == last ? constantVariance : NO_VARIANCE));
    fitted.holdLast(constant.re()[last], constant.im()[last]);

    List<Candidate> candidates = new ArrayList<>();
    for (Prior prior : priors) {
      ComplexVector coefficients =
          fitted.solve(
              (row, column) ->
                  row < last ? prior.precision().get(row, column) / prior.variance() : 0);
      for (int j = 0; j < last; j++) {
        if (!seen[j] || prior.lengthDeg() == 0) {
          coefficients.set(j, 0, 0);
        }
      }
      candidates.add(new Candidate(coefficients, heldOut.loss(coefficients)));
    }
    return candidates;
  }

  /** For each spline, whether its values at the strong sources add up to one whole source. */
  private boolean[] seen(List<SceneFit> scenes) {
    double[] sums = new double[basis.size()];
    int[] splines = new int[SplineBasis.ORDER];
    double[] values = new double[SplineBasis.ORDER];
    for (double angleDeg : scenes.stream().flatMapToDouble(SceneFit::strongAnglesDeg).toArray()) {
      basis.at(angleDeg, splines, values);
      for (int j = 0; j < splines.length; j++) {
        sums[splines[j]] += values[j];
      }
    }
    boolean[] seen = new boolean[sums.length];
    for (int j = 0; j < sums.length; j++) {
      seen[j] = sums[j] >= 1;
    }
    return seen;
  }

  private NormalEquations equations(List<SceneFit> scenes, int m, double usualShare) {
    int constant = basis.size();
    NormalEquations equations = new NormalEquations(constant + 1);
    ComplexVector row = new ComplexVector(constant + 1);
    int[] places = new int[constant + 1];
    int[] splines = new int[SplineBasis.ORDER];
    double[] values = new double[SplineBasis.ORDER];
    for (SceneFit scene : scenes) {
      row.clear();
      for (int k = 0; k < scene.waves().length; k++) {
        double re = scene.waves()[k][2 * m];
        double im = scene.waves()[k][2 * m + 1];
        basis.at(scene.anglesDeg()[k], splines, values);
        for (int j = 0; j < splines.length; j++) {
          row.re()[splines[j]] += values[j] * re;
          row.im()[splines[j]] += values[j] * im;
        }
        row.set(constant, row.re()[constant] + re, row.im()[constant] + im);
      }
      int count = 0;
      for (int j = 0; j <= constant; j++) {
        if (row.power(j) > 0) {
          places[count++] = j;
        }
      }
      double variance =
          (scene.residual() + USUAL_FREEDOM * usualShare * scene.y().energy())
              / (scene.freedom() + USUAL_FREEDOM);
      equations.add(
          row,
          places,
          count,
          scene.y().re()[m] - row.re()[constant],
          scene.y().im()[m] - row.im()[constant],
          1 / variance);
    }
    return equations;
  }
}
