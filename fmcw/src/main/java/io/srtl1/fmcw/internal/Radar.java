package io.srtl1.fmcw.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import org.jspecify.annotations.Nullable;

/** All that must be known of a radar to turn its frames into cells. */
public record Radar(
    Chirp chirp,
    Schedule schedule,
    int adcBits,
    Corrections corrections,
    @Nullable AntennaPositions antennas) {
  /** Samples in a frame, over all channels. The four-chip cascade needs up to 13 million. */
  public static final int MOST_FRAME_SAMPLES = 1 << 24;

  public Radar {
    Range.check("The number of ADC bits", adcBits, 8, 16);
    long samples = (long) chirp.samples() * schedule.loops() * schedule.channels();
    Range.check("The number of samples in a frame", samples, 1, MOST_FRAME_SAMPLES);
    if (corrections.multipliers().length != 2 * schedule.channels()) {
      throw new InvalidInputException(
          "There are %s corrections for %s channels."
              .formatted(corrections.multipliers().length / 2, schedule.channels()));
    }
    if (antennas != null) {
      antennas.checkHas(schedule);
    }
  }

  /** With the board's antennas, and its receivers' signs unless the corrections hold them. */
  public Radar on(Board board) {
    int[] signs = board.signs(schedule);
    Corrections signed = corrections.includeSigns(signs) ? corrections : corrections.times(signs);
    return new Radar(chirp, schedule, adcBits, signed, board.antennas(chirp));
  }

  public int channels() {
    return schedule.channels();
  }

  /** The speeds that can be told apart lie within half of this, on each side of 0. */
  public double speedSpanMps() {
    return chirp.wavelengthM() / (2 * schedule.slots() * chirp.intervalS());
  }

  public double speedBinMps() {
    return speedSpanMps() / schedule.loops();
  }

  /** The frame's shape, in words for the user. */
  public String shape() {
    return "%s loops x %s TX x %s RX x %s %s samples"
        .formatted(
            schedule.loops(),
            schedule.slots(),
            schedule.receivers().length,
            chirp.samples(),
            chirp.isReal() ? "real" : "complex");
  }
}
