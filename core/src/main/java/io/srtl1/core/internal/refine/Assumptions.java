package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.detect.Gamma;

/**
 * What a profile takes for granted when it counts sources.
 *
 * @param field whether it uses a known noise, and otherwise takes a snapshot to hold a source
 * @param modelError the share of a wave's energy that the array model gets wrong
 * @param crowdDeviations how far the energy must pass the noise's to show faint sources
 */
public record Assumptions(
    boolean field, double falseAlarm, double modelError, double crowdDeviations) {
  /** The test of the energy adds a tenth to the false alarms, at most. */
  public Assumptions(boolean field, double falseAlarm, double modelError) {
    this(field, falseAlarm, modelError, Gamma.normalDeviations(falseAlarm / 10));
  }
}
