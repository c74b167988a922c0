package io.srtl1.dashboard.internal;

import org.jspecify.annotations.Nullable;

/**
 * How the latest recalibration stands.
 *
 * @param done how far the stage has come, from 0 to 1
 * @param text plain sentences for the user
 * @param validFrom when a published array takes over, in milliseconds since the epoch
 */
public record Recalibration(Stage stage, double done, String text, @Nullable Long validFrom) {
  public static final Recalibration NONE = ended(Stage.IDLE, "");

  /** The last three are the ways in which it can end. */
  public enum Stage {
    IDLE,
    COLLECTING,
    LEARNING,
    PUBLISHED,
    UNCHANGED,
    FAILED
  }

  static Recalibration collecting(int snapshots, int wanted) {
    String text = "Collecting recent snapshots: %s of %s.".formatted(snapshots, wanted);
    return new Recalibration(Stage.COLLECTING, (double) snapshots / wanted, text, null);
  }

  static Recalibration learning(int snapshots, double done) {
    String text = "Learning from %s snapshots, with no known angles.".formatted(snapshots);
    return new Recalibration(Stage.LEARNING, done, text, null);
  }

  static Recalibration ended(Stage stage, String text) {
    return new Recalibration(stage, 1, text, null);
  }

  boolean running() {
    return stage == Stage.COLLECTING || stage == Stage.LEARNING;
  }
}
