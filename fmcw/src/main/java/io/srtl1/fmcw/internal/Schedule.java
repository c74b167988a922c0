package io.srtl1.fmcw.internal;

import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import java.util.List;

/**
 * The chirps of a frame. A loop has one slot for each transmitter, and channel {@code slot *
 * receivers + rx} is what one receiver hears of one slot. Antennas count from 0.
 *
 * @param transmitters the transmitter of each slot, in the order sent
 * @param bpmSlots the two slots that send S1 + S2 and S1 - S2, where S1 and S2 are their
 *     transmitters (binary phase modulation); or none
 * @param frames how many frames the radar was told to send, or 0 for no end
 * @param spacing the time from slot to slot, over what it is if the slots fill the loop evenly
 */
public record Schedule(
    int[] transmitters,
    int[] receivers,
    List<Integer> bpmSlots,
    int loops,
    double framePeriodS,
    long frames,
    double spacing) {
  public static final int MOST_LOOPS = 16_384;

  public Schedule {
    Range.check(
        "The number of chirps in a loop",
        transmitters.length,
        bpmSlots.isEmpty() ? 1 : 2,
        Limits.ELEMENTS);
    Range.check("The number of receivers", receivers.length, 1, Limits.ELEMENTS);
    Range.check(
        "The number of channels", transmitters.length * receivers.length, 1, Limits.ELEMENTS);
    Range.check("The number of loops in a frame", loops, 1, MOST_LOOPS);
    Range.check("The frame period in seconds", framePeriodS, 1e-6, 86_400);
    Range.check("The number of frames", frames, 0, Integer.MAX_VALUE);
  }

  /** With even slots, and BPM on the first two or on none. */
  public Schedule(
      int[] transmitters,
      int[] receivers,
      boolean bpm,
      int loops,
      double framePeriodS,
      long frames) {
    this(transmitters, receivers, bpm ? List.of(0, 1) : List.of(), loops, framePeriodS, frames, 1);
  }

  public Schedule withSpacing(double spacing) {
    return new Schedule(transmitters, receivers, bpmSlots, loops, framePeriodS, frames, spacing);
  }

  public boolean bpm() {
    return !bpmSlots.isEmpty();
  }

  public int slots() {
    return transmitters.length;
  }

  public int channels() {
    return slots() * receivers.length;
  }

  public int slot(int channel) {
    return channel / receivers.length;
  }

  public int transmitter(int channel) {
    return transmitters[slot(channel)];
  }

  public int receiver(int channel) {
    return receivers[channel % receivers.length];
  }
}
