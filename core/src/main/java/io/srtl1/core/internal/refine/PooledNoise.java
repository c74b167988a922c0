package io.srtl1.core.internal.refine;

/**
 * The test for a pooled block, where the noise s of its columns is known. Each column that stood
 * out from the noise shows a source. So the first few sources are kept if
 *
 * <pre>m(k - 1) - m(k) &gt; u(k) s + e E</pre>
 *
 * <p>Later ones must also pass the ratio.
 */
final class PooledNoise extends SourceTest {
  private final int byNoiseAlone;

  PooledNoise(Terms terms, double noise, int byNoiseAlone) {
    super(terms, noise);
    this.byNoiseAlone = byNoiseAlone;
  }

  @Override
  double ratio(int k) {
    return k <= byNoiseAlone ? 1 : thresholds.ratio(k);
  }
}
