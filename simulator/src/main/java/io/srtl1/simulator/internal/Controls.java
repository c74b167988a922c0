package io.srtl1.simulator.internal;

import io.srtl1.core.internal.Range;

/**
 * What may change while a simulator runs.
 *
 * @param rate snapshots or frames a second from all sensors together, or {@link #UNLIMITED_RATE}
 * @param targets sources in a scene
 * @param noiseVariance noise power per element, where a source of amplitude 1 has power 1
 */
public record Controls(double rate, int targets, double noiseVariance) {
  public static final double UNLIMITED_RATE = Double.POSITIVE_INFINITY;

  /** Flat out, the scene's clock moves as it would at this rate. */
  private static final double NOMINAL_RATE = 1000;

  public Controls {
    if (rate != UNLIMITED_RATE) {
      Range.check("The rate", rate, 0.001, 1_000_000);
    }
    Range.check("The noise variance", noiseVariance, 0, 1_000_000);
  }

  /** The scene's time from one snapshot to the next. */
  double periodSeconds() {
    return 1 / (rate == UNLIMITED_RATE ? NOMINAL_RATE : rate);
  }
}
