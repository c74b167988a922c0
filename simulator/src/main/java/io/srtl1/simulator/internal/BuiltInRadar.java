package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;

/** The simulated radar: 77 GHz, 8 channels in a line, 50 m in 128 bins, and 12 m/s each way. */
public final class BuiltInRadar {
  public static final String NAME = "built-in-radar";
  public static final int FRAMES_A_SECOND = 10;

  private static final Chirp CHIRP =
      new Chirp(77e9, 12e12, 4e6, 128, 40e-6, Chirp.Sampling.COMPLEX);
  private static final Schedule SCHEDULE =
      new Schedule(new int[] {0, 1}, new int[] {0, 1, 2, 3}, false, 64, 1.0 / FRAMES_A_SECOND, 0);
  private static final AntennaPositions BOARD = Board.XWR1642BOOST.antennas(CHIRP);

  /** It has no antennas of its own, for the simulated waves are plane and need no focusing. */
  static final Radar RADAR =
      new Radar(CHIRP, SCHEDULE, 16, Corrections.none(SCHEDULE.channels()), null);

  public static final AntennaArray ARRAY =
      new AntennaPositions(NAME, BOARD.tx(), BOARD.rx(), BOARD.phaseSign()).array(SCHEDULE);

  private BuiltInRadar() {}
}
