package io.srtl1.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The least angle error of an unbiased estimator that knows the count of sources and no more. */
public final class CramerRao {
  private static final double STEP_DEG = 1e-4;

  private CramerRao() {}

  /**
   * The bound on each angle's standard deviation, in degrees, from one snapshot in white noise.
   *
   * @param waves for each source, what it adds to the snapshot as a function of its angle
   * @return infinities if the snapshot cannot determine all the angles and amplitudes
   */
  public static double[] angleStdDeg(
      List<DoubleFunction<ComplexVector>> waves, double[] anglesDeg, double noiseVariance) {
    // Three real unknowns a source: its angle, the log of its amplitude, and its phase.
    List<ComplexVector> slopes = new ArrayList<>();
    for (int k = 0; k < anglesDeg.length; k++) {
      ComplexVector wave = waves.get(k).apply(anglesDeg[k]);
      ComplexVector byAngle = new ComplexVector(wave.length());
      byAngle.add(0.5 / STEP_DEG, waves.get(k).apply(anglesDeg[k] + STEP_DEG));
      byAngle.add(-0.5 / STEP_DEG, waves.get(k).apply(anglesDeg[k] - STEP_DEG));
      ComplexVector byPhase = new ComplexVector(wave.length());
      byPhase.add(0, 1, wave);
      slopes.addAll(List.of(byAngle, wave, byPhase));
    }
    // The Fisher information is (2 / noiseVariance) Re(J^H J), and the bound is its inverse.
    DMatrixRMaj gram = new DMatrixRMaj(slopes.size(), slopes.size());
    for (int i = 0; i < slopes.size(); i++) {
      for (int j = 0; j < slopes.size(); j++) {
        gram.set(i, j, slopes.get(i).dotRe(slopes.get(j)));
      }
    }
    DMatrixRMaj inverse = gram.createLike();
    boolean determined =
        !slopes.isEmpty()
            && slopes.size() <= 2 * slopes.get(0).length()
            && CommonOps_DDRM.invert(gram, inverse);
    double[] bounds = new double[anglesDeg.length];
    Arrays.setAll(
        bounds,
        k ->
            determined && inverse.get(3 * k, 3 * k) > 0
                ? Math.sqrt(noiseVariance / 2 * inverse.get(3 * k, 3 * k))
                : Double.POSITIVE_INFINITY);
    return bounds;
  }
}
