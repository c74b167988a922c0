package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;

/** The array that every command takes when it is given no other. */
public final class BuiltInArray {
  public static final String NAME = "built-in";

  private BuiltInArray() {}

  public static AntennaArray get() {
    return ImperfectAntenna.BUILT_IN.array();
  }
}
