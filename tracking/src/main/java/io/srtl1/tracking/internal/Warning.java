package io.srtl1.tracking.internal;

/** What is odd about a sensor's scans, though they are tracked. */
public enum Warning {
  FRAMES_JUMP(
      "Frame numbers jump by over "
          + ScanSettings.LONGEST_JUMP
          + " where no time tells how long that took. Each such jump counts as one frame."),
  SPEEDS_CONTRADICT_RANGES(
      "The radial speeds contradict the change of range, so tracks may break. A speed must be in m/s"
          + " and positive when receding. Check that, and the frames' times or rate.");

  private final String sentence;

  Warning(String sentence) {
    this.sentence = sentence;
  }

  public String sentence() {
    return sentence;
  }
}
