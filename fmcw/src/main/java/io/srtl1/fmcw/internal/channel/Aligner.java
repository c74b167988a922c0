package io.srtl1.fmcw.internal.channel;

import io.srtl1.core.AntennaArray;
import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.fmcw.internal.channel.BeamScan.Beam;
import org.jspecify.annotations.Nullable;

/**
 * Turns a cell's channels into a snapshot: what the virtual array would hear at one instant, from a
 * far target. For one thread.
 *
 * <p>The slots of a loop are sent in turn, so a target that moves by f cycles a loop has turned
 * slot m of n by {@code 2 pi f m / n}. The Doppler FFT gives f only to within a whole number. A
 * wrong one leaves steps of phase between the transmitters, which no plane wave has.
 */
public final class Aligner {
  /** Another speed is taken only if one wave then leaves at most this share of the signal. */
  private static final double GOOD_FIT = 0.1;

  /** It must also explain this much more: as a share, and in multiples of one channel's noise. */
  private static final double LEAST_IMPROVEMENT = 0.05;

  private static final double IMPROVEMENT_OVER_NOISE = 8;

  /** A snapshot, and the target's Doppler frequency in cycles a loop. */
  public record Aligned(double[] iq, double cycles) {}

  private final Schedule schedule;
  private final double[] multipliers;
  private final boolean unfold;
  private final @Nullable BeamScan scan;
  private final @Nullable Curvature curvature;
  private final double noiseGain;

  public Aligner(Radar radar, @Nullable AntennaArray array, boolean unfold) {
    schedule = radar.schedule();
    multipliers = radar.corrections().multipliers();
    this.unfold = unfold && schedule.slots() > 1;
    scan = array == null ? null : BeamScan.of(array).orElse(null);
    AntennaPositions antennas = radar.antennas();
    curvature =
        antennas == null ? null : new Curvature(antennas, schedule, radar.chirp().wavelengthM());
    double decoded = schedule.bpm() && schedule.slots() == 2 ? 0.5 : 1;
    noiseGain = decoded * Phasors.energy(multipliers) / schedule.channels();
  }

  /** What a channel's noise power is multiplied by on the way. */
  public double noiseGain() {
    return noiseGain;
  }

  public Aligned align(double[] channels, double cycles, double rangeM, double noise) {
    // What stands still is far more common than what moves by just a whole cycle a loop.
    boolean moves = Math.abs(cycles) * schedule.loops() >= 0.5;
    double speed =
        unfold && moves && scan != null ? unfolded(scan, channels, cycles, rangeM, noise) : cycles;
    return new Aligned(snapshot(channels, speed, rangeM), speed);
  }

  private double unfolded(
      BeamScan beams, double[] channels, double cycles, double rangeM, double noise) {
    Beam plain = beams.strongest(snapshot(channels, cycles, rangeM));
    double noiseShare = noise * noiseGain / plain.energy();
    double margin = LEAST_IMPROVEMENT + IMPROVEMENT_OVER_NOISE * noiseShare / beams.elements();
    double mostUnexplained = Math.min(plain.unexplained() - margin, GOOD_FIT + 1.5 * noiseShare);
    double best = cycles;
    // The slower come first, and keep their place against a fit that is hardly better.
    for (int step = 1; step < schedule.slots() && mostUnexplained > 0; step++) {
      int folds = (step + 1) / 2 * (step % 2 == 1 ? -1 : 1);
      double other = cycles + folds * Math.signum(cycles);
      double unexplained = beams.strongest(snapshot(channels, other, rangeM)).unexplained();
      if (unexplained < mostUnexplained) {
        best = other;
        mostUnexplained = unexplained - LEAST_IMPROVEMENT / 5;
      }
    }
    return best;
  }

  private double[] snapshot(double[] channels, double cycles, double rangeM) {
    double[] iq = channels.clone();
    int receivers = schedule.receivers().length;
    for (int channel = receivers; channel < schedule.channels(); channel++) {
      double delay = schedule.spacing() * schedule.slot(channel);
      Phasors.turn(iq, channel, -2 * Math.PI * cycles * delay / schedule.slots());
    }
    for (int i = 0; schedule.bpm() && i < 2 * receivers; i++) {
      int first = 2 * receivers * schedule.bpmSlots().get(0) + i;
      int second = 2 * receivers * schedule.bpmSlots().get(1) + i;
      double sum = iq[first];
      double difference = iq[second];
      iq[first] = (sum + difference) / 2;
      iq[second] = (sum - difference) / 2;
    }
    for (int channel = 0; channel < schedule.channels(); channel++) {
      Phasors.multiply(iq, channel, multipliers[2 * channel], multipliers[2 * channel + 1]);
    }
    return flattened(iq, rangeM);
  }

  /**
   * The curvature depends on the direction, which is found with that of a target straight ahead.
   */
  private double[] flattened(double[] iq, double rangeM) {
    if (curvature == null || !curvature.matters(rangeM)) {
      return iq;
    }
    double[] ahead = curvature.flatten(iq, rangeM, 0, 0);
    if (scan == null) {
      return ahead;
    }
    Beam beam = scan.strongest(ahead);
    return curvature.flatten(iq, rangeM, beam.across(), beam.up());
  }
}
