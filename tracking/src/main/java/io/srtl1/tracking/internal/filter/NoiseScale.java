package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/**
 * How much worse a sensor's angles are than their stated deviations, as on an array that is not
 * calibrated. Noise makes a target's innovation jump from scan to scan, and a manoeuvre does not.
 */
final class NoiseScale {
  /** The difference of two unit Gaussians passes this one time in ten. */
  private static final double WIDE_JUMP = 2.33;

  /** With its outliers, an honest sensor has this share of wide jumps. */
  private static final double USUAL_SHARE = 0.15;

  private static final double STEP = 0.05;
  private static final double LARGEST = 100;

  private double scale = 1;

  double value() {
    return scale;
  }

  /** Takes the change of a target's innovation, in standard deviations. */
  void add(double jump) {
    double excess = (Math.abs(jump) > WIDE_JUMP ? 1 : 0) - USUAL_SHARE;
    scale = Math.min(LARGEST, Math.max(1, scale * (1 + STEP * excess)));
  }

  void write(Stored.Output out) {
    out.writeDouble(scale);
  }

  void read(DataInput in) throws IOException {
    scale = in.readDouble();
  }
}
