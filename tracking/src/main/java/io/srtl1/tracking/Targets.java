package io.srtl1.tracking;

import java.util.Locale;

/** Which targets get a track. */
public enum Targets {
  /** Only what has moved. It keeps its track while it stands still. */
  MOVING,
  /** Posts and walls too. */
  ALL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
