package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/** The SNR to expect of a target, or of clutter: a Gaussian in dB, with a wide tail. */
final class Strength {
  /** The density of an SNR of which nothing is known: any value within 40 dB. */
  private static final double UNKNOWN = 1 / 40.0;

  private static final double ODD_SHARE = 0.2;

  private final RunningMean level = new RunningMean(0, 0);
  private final RunningMean variance = new RunningMean(25, 4);
  private boolean known;

  /** NaN if no detection had an SNR. */
  double meanDb() {
    return known ? level.mean() : Double.NaN;
  }

  /** The density at an SNR, over {@link #UNKNOWN}. It is 1 for NaN. */
  double likelihood(double snrDb) {
    if (!known || Double.isNaN(snrDb)) {
      return 1;
    }
    double gap = snrDb - level.mean();
    double spread = Math.max(1, variance.mean());
    double density = StrictMath.exp(-gap * gap / spread / 2) / Math.sqrt(2 * Math.PI * spread);
    return ODD_SHARE + (1 - ODD_SHARE) * density / UNKNOWN;
  }

  void add(double snrDb, double memory) {
    if (Double.isNaN(snrDb)) {
      return;
    }
    double gap = snrDb - level.mean();
    if (known) {
      variance.add(gap * gap, memory);
    }
    level.add(snrDb, memory);
    known = true;
  }

  void write(Stored.Output out) {
    level.write(out);
    variance.write(out);
    out.writeBoolean(known);
  }

  void read(DataInput in) throws IOException {
    level.read(in);
    variance.read(in);
    known = in.readBoolean();
  }
}
