package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/**
 * The evidence that a body is no ghost: its strength against the others, less a ghost's, summed
 * over time. See {@link Ghosts} for the strength, and for where the constants come from.
 */
final class Prominence {
  /** A strength below this counts against a body. It is a ratio of 0.6. */
  private static final double GHOST = -0.5;

  /** A body that has its id keeps it down to a ratio of 0.37, since it may be half hidden. */
  private static final double GHOST_WITH_ID = -1;

  /** Below this a body must show ENOUGH before it gets an id. */
  private static final double SUSPECT = -0.3;

  /** A strength above this is an equal's. */
  static final double EQUAL = -0.15;

  /** Evidence, in seconds as an equal: what outweighs a rival, and what is beyond doubt. */
  private static final double ENOUGH = 0.7;

  private static final double SURE = 2;
  private static final double MOST = 10;
  private static final double LEAST = -1;

  /** While a person stands still, so do the images. What they gained then counts for little. */
  private static final double BEFORE_MOVING = 0.3;

  /** One scan costs at most this many times its length, and counts for at most so long. */
  private static final double STEEPEST = 2;

  private static final double LONGEST_SCAN_SECONDS = 0.2;

  /** The memory for a body's points: a stride, or a few scans of a slow sensor. */
  private static final double MEMORY_SECONDS = 1;

  private static final double MEMORY_SCANS = 5;

  /**
   * How one scan shows a body.
   *
   * @param now its strength in this scan
   * @param lately the same, by its recent mean of points
   * @param hasRival whether a track that has an id could have made it
   */
  record Standing(double now, double lately, boolean isSeen, boolean moves, boolean hasRival) {}

  private final RunningMean points = new RunningMean(0, 0);
  private double clearSeconds;
  private boolean isSuspect;

  /** The recent mean of its points in a scan. */
  double points() {
    return points.mean();
  }

  /** About the time for which no other body has been much stronger. It may be negative. */
  double clearSeconds() {
    return clearSeconds;
  }

  boolean mayBeGhost() {
    return clearSeconds < (isSuspect ? ENOUGH : 0);
  }

  boolean isRefuted() {
    return clearSeconds <= LEAST;
  }

  void count(int inThisScan, double intervalSeconds) {
    points.add(inThisScan, Math.max(MEMORY_SCANS, MEMORY_SECONDS / intervalSeconds));
  }

  void weigh(Hypothesis body, Standing scan, double intervalSeconds) {
    double gain = 1 - scan.now / GHOST;
    if (body.isConfirmed()) {
      // One who sits and fidgets is weak beside every passer-by, and no ghost for that.
      boolean sits = body.activity.isAtRest() && clearSeconds >= SURE;
      double loss = scan.isSeen && !sits ? Math.min(0, (GHOST_WITH_ID - scan.now) / GHOST) : 0;
      gain = gain > 0 && scan.moves ? gain : loss;
    } else if (!scan.isSeen || (body.activity.hasMoved() && !scan.moves && !scan.hasRival)) {
      gain = Math.min(0, gain);
    } else if (!body.activity.hasMoved()) {
      clearSeconds = Math.min(clearSeconds, scan.moves ? BEFORE_MOVING : ENOUGH);
    }
    clearSeconds += Math.max(-STEEPEST, gain) * Math.min(intervalSeconds, LONGEST_SCAN_SECONDS);
    clearSeconds = Math.max(LEAST, Math.min(MOST, clearSeconds));
    isSuspect = scan.hasRival || scan.lately < SUSPECT;
  }

  /** It keeps its id, but must prove itself again. */
  void doubt() {
    clearSeconds = Math.min(clearSeconds, 0.3);
  }

  /** Takes the better of two tracks on one body. */
  void inherit(Prominence other) {
    clearSeconds = Math.max(clearSeconds, other.clearSeconds);
  }

  void write(Stored.Output out) {
    points.write(out);
    out.writeDouble(clearSeconds);
    out.writeBoolean(isSuspect);
  }

  void read(DataInput in) throws IOException {
    points.read(in);
    clearSeconds = in.readDouble();
    isSuspect = in.readBoolean();
  }
}
