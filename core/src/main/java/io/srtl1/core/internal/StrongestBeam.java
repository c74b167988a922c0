package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.refine.NoisePeakModel;
import java.util.stream.IntStream;

/** How much of a snapshot the one best direction explains. Immutable. */
public final class StrongestBeam {
  private final Dictionary dictionary;
  private final double shareOfNoise;

  /** The chance is that of noise alone passing {@link #shareOfNoise}. */
  public StrongestBeam(AntennaArray array, double chance) {
    dictionary = Dictionary.ofEveryDirection(array);
    NoisePeakModel noisePeaks =
        dictionary.axes() == 1
            ? NoisePeakModel.ofCurve(
                IntStream.range(0, dictionary.size()).mapToObj(dictionary::atom).toList())
            : NoisePeakModel.ofSurface(
                dictionary, ArrayGeometry.ofActive(array).orElseThrow().centred(), 1);
    shareOfNoise = -StrictMath.expm1(-noisePeaks.threshold(1, dictionary.elements() - 1, chance));
  }

  /** From 0 to 1. */
  public double share(float[] iq) {
    ComplexVector y = new ComplexVector(dictionary.elements());
    dictionary.gather(iq, y);
    double most =
        IntStream.range(0, dictionary.size())
            .mapToDouble(n -> dictionary.atom(n).squaredOverlap(y))
            .max()
            .orElseThrow();
    return most == 0 ? 0 : most / y.energy();
  }

  public double shareOfNoise() {
    return shareOfNoise;
  }
}
