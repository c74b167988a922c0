package io.srtl1.core.internal.detect;

/** What a fit's residual says about the noise. */
public final class Noise {
  /**
   * Below this share of a snapshot's energy lie rounding and interpolation, so no residual counts
   * as smaller. It sets the dynamic range.
   */
  public static final double FLOOR = 1e-7;

  private Noise() {}

  /** Complex samples left for the noise. A source takes three real ones. */
  public static double freedom(int elements, int sources) {
    return freedom(elements, sources, 1, 1);
  }

  /** The noise power per element. */
  public static double variance(double residual, double energy, int elements, int sources) {
    return (residual + FLOOR * energy) / freedom(elements, sources);
  }

  /** Complex samples left in several looks, where a source also takes a real one for each axis. */
  public static double freedom(int elements, int sources, int axes, int looks) {
    return Math.max(looks * elements - (looks + axes / 2.0) * sources, 0.5);
  }
}
