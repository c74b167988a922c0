package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.Range;

/** A simulator that the page may steer. */
public interface SimulatorControls {
  Setting get();

  void set(Setting setting);

  /** Starts to learn the array again from the stream, unless that is under way. */
  void recalibrate();

  Recalibration recalibration();

  /**
   * The sliders' positions.
   *
   * @param rate snapshots a second
   * @param driftDeg the standard deviation of the phase errors that the elements have gained
   */
  record Setting(double noiseVariance, int targets, double rate, double driftDeg) {
    public Setting {
      Range.check("noiseVariance", noiseVariance, 0, 1);
      Range.check("targets", targets, 0, 12);
      Range.check("rate", rate, 1, 20_000);
      Range.check("driftDeg", driftDeg, 0, 40);
    }
  }
}
