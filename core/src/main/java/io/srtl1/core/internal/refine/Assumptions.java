package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.detect.Gamma;

/**
 * What a profile takes for granted when it counts sources.
 *
 * @param modelError the share of a wave's energy that the array model gets wrong
 * @param crowdDeviations how far the energy must pass the noise's to show faint sources
 */
public record Assumptions(double falseAlarm, double modelError, double crowdDeviations) {
  /** The test of the energy adds a tenth to the false alarms, at most. */
  public Assumptions(double falseAlarm, double modelError) {
    this(falseAlarm, modelError, Gamma.normalDeviations(falseAlarm / 10));
  }
}
