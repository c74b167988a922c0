package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.Range;

/** A simulator that the page may steer. */
public interface SimulatorControls {
  Setting get();

  void set(Setting setting);

  /** The sliders' positions. The rate is in snapshots a second. */
  record Setting(double noiseVariance, int targets, double rate) {
    public Setting {
      Range.check("noiseVariance", noiseVariance, 0, 1);
      Range.check("targets", targets, 0, 12);
      Range.check("rate", rate, 1, 20_000);
    }
  }
}
