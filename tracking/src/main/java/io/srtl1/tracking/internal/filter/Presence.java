package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/**
 * Whether a target is there: a Markov chain in continuous time over visible, faded and gone. A
 * visible target is missed now and then, and a faded one always. Both are learned for each target,
 * so a steady one that vanishes is soon given up, and one that flickers is not.
 */
final class Presence {
  /** No target is taken to be detected more often than this. */
  private static final double SUREST = 0.98;

  /** Nor less often than this, or the track of one that has gone could live on stray detections. */
  private static final double RAREST = 0.2;

  /** The time constant of fading. */
  private static final double FADE_SECONDS = 0.3;

  private double visible;
  private double faded;

  /** Running means of "detected": in the scans after a detection, and in all. */
  private final RunningMean again = new RunningMean(0.8, 4);

  private final RunningMean ever = new RunningMean(0.65, 10);
  private int misses;

  Presence(double probability) {
    visible = probability;
  }

  double probability() {
    return visible + faded;
  }

  /** The probability that the next scan detects the target. */
  double detectable() {
    return visible * Math.min(SUREST, again.mean());
  }

  /** What {@link #probability} would be after a scan without a detection. */
  double ifMissed() {
    return (probability() - detectable()) / (1 - detectable());
  }

  boolean wasMissed() {
    return misses > 0;
  }

  void predict(double dt, double survival) {
    double fadedShare = Math.max(1 - SUREST, 1 - Math.max(RAREST, ever.mean()) / again.mean());
    double settled = -StrictMath.expm1(-dt / FADE_SECONDS);
    double fading = settled * (fadedShare * probability() - faded);
    visible = survival * (visible - fading);
    faded = survival * (faded + fading);
  }

  /**
   * A scan has detected the target.
   *
   * @param trust the probability that the detection is the target's own
   */
  void hit(double trust, double memory) {
    miss(0);
    visible = trust + (1 - trust) * visible;
    faded *= 1 - trust;
    // Misses count only now that the target has proved to outlast them.
    again.add(misses == 0 ? 1 : 0, memory);
    for (int i = 0; i < misses; i++) {
      ever.add(0, memory);
    }
    ever.add(1, memory);
    misses = 0;
  }

  /**
   * A scan has not detected it.
   *
   * @param hidden the probability that another target's detection covers it
   */
  void missed(double hidden) {
    miss(hidden);
    misses++;
  }

  /** A scan has not detected it, but it is known to be there. */
  void rest() {
    visible = 1;
    faded = 0;
    misses = 1;
  }

  private void miss(double hidden) {
    double expected = detectable() * (1 - hidden);
    visible = (visible - expected) / (1 - expected);
    faded /= 1 - expected;
  }

  void write(Stored.Output out) {
    out.writeDouble(visible);
    out.writeDouble(faded);
    again.write(out);
    ever.write(out);
    out.writeInt(misses);
  }

  void read(DataInput in) throws IOException {
    visible = in.readDouble();
    faded = in.readDouble();
    again.read(in);
    ever.read(in);
    misses = in.readInt();
  }
}
