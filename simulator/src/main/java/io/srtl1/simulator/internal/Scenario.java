package io.srtl1.simulator.internal;

/** What the simulated sensors look at. */
public enum Scenario {
  /** The paper's scenes: new sources in every snapshot. */
  RANDOM,
  /** Targets that appear, cross and fade. */
  MOVING
}
