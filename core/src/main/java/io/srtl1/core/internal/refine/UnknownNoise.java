package io.srtl1.core.internal.refine;

/**
 * The test where the residual is all that shows the noise. The k-th source is kept if
 *
 * <pre>m(k - 1) &gt; r(k) m(k) + e E</pre>
 */
final class UnknownNoise extends SourceTest {
  UnknownNoise(Terms terms) {
    this(terms, 0);
  }

  /** Where the noise is at least this, each source must also stand out from that much. */
  UnknownNoise(Terms terms, double leastNoise) {
    super(terms, leastNoise);
  }

  @Override
  double ratio(int k) {
    return thresholds.ratio(k);
  }

  @Override
  double noiseOr(double estimated) {
    return estimated;
  }

  @Override
  boolean mayHoldASource(double misfit, double freedom) {
    return true;
  }

  /** What a lone source leaves may all be noise. */
  @Override
  boolean leavesASource(AngleFit fit) {
    return fit.count() > 1 && super.leavesASource(fit);
  }
}
