package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/** Whether a target has ever moved, and whether it has now come to rest. */
final class Activity {
  /** It has moved once so many scans, and this share of the recent ones, showed a radial speed. */
  private static final int MOVING_SCANS = 4;

  private static final double MOVING_SHARE = 0.3;
  private static final double MEMORY_SCANS = 40;

  /** It has travelled once it is this far from its first place: a stride, or a narrow beam. */
  private static final double FAR_M = 0.8;

  private static final double FAR_DEG = 3;

  /** With no radial speed to show for it, that takes so many detections, or strays would do. */
  private static final int TRAVEL_SCANS = 10;

  /**
   * At rest is under this share of its recent pace, within these bounds. The filter lags as a
   * walker stops and the points fade, so the upper one is just under a stroll.
   */
  private static final double REST_SHARE = 0.7;

  private static final double LEAST_REST_MPS = 0.35;
  private static final double MOST_REST_MPS = 0.7;
  private static final double PACE_SECONDS = 2;

  /** One step. A stray point does not end a rest. */
  private static final double SETTING_OFF_SECONDS = 0.5;

  /** Nor does one begin a rest after a longer gap than this, if it moves and if it does not. */
  private static final double MOVING_GAP_SECONDS = 0.3;

  private static final double SLOW_GAP_SECONDS = 1;

  private final Space space;
  private final double[] start;
  private final RunningMean movingShare = new RunningMean(0, 0);
  private int movingScans;
  private int scans;
  private boolean hasMoved;
  private boolean hasTravelled;
  private double paceMps;
  private double walkingSeconds;

  Activity(Space space, Gaussian first) {
    this.space = space;
    start = first.place();
  }

  /** Moving on the spot counts too. */
  boolean hasMoved() {
    return hasMoved;
  }

  boolean hasTravelled() {
    return hasTravelled;
  }

  boolean isAtRest() {
    return hasMoved && walkingSeconds < SETTING_OFF_SECONDS;
  }

  /** From the target's first place to this one. */
  double distanceFromStart(Gaussian state) {
    double[] place = state.place();
    double x = space.difference(0, place[0], start[0]);
    double y = place[1] - start[1];
    return Math.sqrt(x * x + y * y);
  }

  /** Takes the state after a scan that detected the target, and the time since the last such. */
  void add(Gaussian state, boolean echoMoves, double gapSeconds, double intervalSeconds) {
    movingShare.add(echoMoves ? 1 : 0, MEMORY_SCANS);
    movingScans = Math.min(MOVING_SCANS, movingScans + (echoMoves ? 1 : 0));
    scans = Math.min(TRAVEL_SCANS, scans + 1);
    double far = (space.ranged ? FAR_M : FAR_DEG) + 3 * state.doubt();
    hasTravelled |= (hasMoved || scans == TRAVEL_SCANS) && distanceFromStart(state) > far;
    hasMoved |= hasTravelled || (movingScans == MOVING_SCANS && movingShare.mean() > MOVING_SHARE);

    double speed = state.speed();
    if (speed >= Math.min(MOST_REST_MPS, Math.max(LEAST_REST_MPS, REST_SHARE * paceMps))) {
      walkingSeconds += intervalSeconds;
    } else if (gapSeconds - intervalSeconds < (echoMoves ? MOVING_GAP_SECONDS : SLOW_GAP_SECONDS)) {
      walkingSeconds = 0;
    }
    paceMps += Math.min(1, intervalSeconds / PACE_SECONDS) * (speed - paceMps);
  }

  void inherit(Activity other) {
    hasMoved |= other.hasMoved;
    hasTravelled |= other.hasTravelled;
  }

  void write(Stored.Output out) {
    out.writeDouble(start[0]);
    out.writeDouble(start[1]);
    movingShare.write(out);
    out.writeByte(movingScans);
    out.writeByte(scans);
    out.writeBoolean(hasMoved);
    out.writeBoolean(hasTravelled);
    out.writeDouble(paceMps);
    out.writeDouble(walkingSeconds);
  }

  void read(DataInput in) throws IOException {
    start[0] = in.readDouble();
    start[1] = in.readDouble();
    movingShare.read(in);
    movingScans = in.readByte();
    scans = in.readByte();
    hasMoved = in.readBoolean();
    hasTravelled = in.readBoolean();
    paceMps = in.readDouble();
    walkingSeconds = in.readDouble();
  }
}
