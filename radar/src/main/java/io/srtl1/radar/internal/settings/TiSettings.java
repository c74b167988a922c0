package io.srtl1.radar.internal.settings;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The state of a TI radar chip, as the commands in any of TI's three kinds of file set it. */
final class TiSettings {
  /** The step of the slope at 77 GHz. At 60 GHz, frequency steps are three quarters as large. */
  static final double SLOPE_STEP_HZ_PER_S = 48.279e9;

  static final double STEP_AT_60_GHZ = 0.75;

  static final int CHIRP_SLOTS = 512;
  private static final int RECEIVERS = 4;

  record ProfileConfig(
      double startHz,
      double idleS,
      double adcStartS,
      double rampEndS,
      double slopeHzPerS,
      int samples,
      double sampleRateHz) {}

  /** A chirp that varies differs from its profile in frequency, slope or timing. */
  record ChirpSlot(int profile, boolean varies, int txMask) {}

  record FrameConfig(int firstChirp, int lastChirp, int loops, int frames, double periodS) {}

  /** The chirps that send S1 + S2 and S1 - S2. */
  record Bpm(int sum, int difference) {}

  final Map<Integer, ProfileConfig> profiles = new HashMap<>();
  @Nullable FrameConfig frame;
  @Nullable Integer rxMask;
  int txMask = -1;
  @Nullable Integer bitsCode;
  int formatCode = 1;
  @Nullable Bpm bpm;

  /** The chirps for which mmWave Studio inverts a transmitter, and those whose phase it shifts. */
  final BitSet inverted = new BitSet();

  final BitSet phaseShifted = new BitSet();

  /** Whether the file has a command of TI's demo for Doppler-division MIMO. */
  boolean ddmDemo;

  double rangeBiasM;

  /** Re and im for TX1 RX1-4, TX2 RX1-4 and so on, whatever the order sent. */
  double[] multipliers = {};

  @Nullable Integer lanes;
  @Nullable Boolean qFirst;
  boolean interleaved;
  @Nullable String whyUnreadable;

  private final Map<Integer, ChirpSlot> chirps = new HashMap<>();
  private final List<String> names;

  /** The file's own names for its channel, profile, chirp and frame commands. */
  TiSettings(String channel, String profile, String chirp, String frame) {
    names = List.of(channel, profile, chirp, frame);
  }

  static InvalidInputException unsupported(String what) {
    return new InvalidInputException(what + " not supported.");
  }

  static InvalidInputException cascade() {
    return new InvalidInputException(
        "The settings of cascaded chips are not supported. Describe the cascade in a radar file, and give its samples as a cube.");
  }

  /** The slope's step for a chirp that starts here. */
  static double slopeStep(double startHz) {
    return SLOPE_STEP_HZ_PER_S * (startHz < 70e9 ? STEP_AT_60_GHZ : 1);
  }

  void chirps(int first, int last, ChirpSlot slot) {
    checkChirps(first, last);
    IntStream.rangeClosed(first, last).forEach(index -> chirps.put(index, slot));
  }

  /** The last command for a chirp counts. */
  static void mark(BitSet marks, int first, int last, boolean on) {
    checkChirps(first, last);
    marks.set(first, last + 1, on);
  }

  void laneMask(int mask) {
    lanes = mask > 3 ? 4 : 2;
    if (mask == 1 && !interleaved) {
      whyUnreadable = "A capture over one LVDS lane is not supported.";
    }
  }

  RadarSettings settings(@Nullable Board board, Consumer<String> notices) {
    FrameConfig loop = required(frame, names.get(3));
    checkChirps(loop.firstChirp, loop.lastChirp);
    List<ChirpSlot> slots =
        IntStream.rangeClosed(loop.firstChirp, loop.lastChirp)
            .mapToObj(index -> required(chirps.get(index), names.get(2) + " for chirp " + index))
            .toList();
    if (slots.stream().anyMatch(ChirpSlot::varies)) {
      throw unsupported("Chirps with an offset of frequency, slope or time are");
    }
    List<ProfileConfig> used =
        slots.stream()
            .map(
                slot ->
                    required(
                        profiles.get(slot.profile), names.get(1) + " with the id " + slot.profile))
            .distinct()
            .toList();
    if (used.size() > 1) {
      throw unsupported("Frames that mix different profiles are");
    } else if (bitsCode == null) {
      notices.accept("The settings do not give the ADC's format; 16 bits are assumed.");
    }
    int bits = requireNonNullElse(bitsCode, 2);
    Range.check("The code of the ADC's bits", bits, 0, 2);
    Schedule schedule = schedule(loop, slots.stream().mapToInt(ChirpSlot::txMask).toArray());
    Radar radar =
        new Radar(
            chirp(used.get(0)),
            schedule,
            12 + 2 * bits,
            corrections(schedule, board, notices),
            null);
    return new RadarSettings(
        radar, new RadarSettings.Lvds(lanes, qFirst, interleaved, whyUnreadable), null, null);
  }

  private Chirp chirp(ProfileConfig profile) {
    Range.check("The code of the ADC's format", formatCode, 0, 3);
    return new Chirp(
        profile.startHz + profile.slopeHzPerS * profile.adcStartS,
        profile.slopeHzPerS,
        profile.sampleRateHz,
        profile.samples,
        profile.idleS + profile.rampEndS,
        switch (formatCode) {
          case 1 -> Chirp.Sampling.COMPLEX;
          case 2 -> Chirp.Sampling.IMAGE_BAND;
          default -> Chirp.Sampling.REAL;
        });
  }

  private Schedule schedule(FrameConfig loop, int[] masks) {
    int receivers = required(rxMask, names.get(0));
    Range.check("The RX mask", receivers, 1, (1 << RECEIVERS) - 1);
    Range.check("The number of loops in a frame", loop.loops, 1, Schedule.MOST_LOOPS);
    for (int mask : masks) {
      Range.check("A chirp's TX mask", mask, 1, 15);
      if ((mask & ~txMask) != 0) {
        throw new InvalidInputException(
            "A chirp has the TX mask %s, but %s turns on only the mask %s."
                .formatted(mask, names.get(0), txMask));
      }
    }
    int period = bpm == null ? period(masks) : masks.length;
    checkTimeDivision(loop, masks, period);
    List<Integer> bpmSlots =
        bpm == null
            ? List.of()
            : List.of(bpm.sum - loop.firstChirp, bpm.difference - loop.firstChirp);
    int[] transmitters = transmitters(Arrays.copyOf(masks, period), bpmSlots);
    return new Schedule(
        transmitters,
        bits(receivers),
        bpmSlots,
        loop.loops * (masks.length / period),
        loop.periodS,
        loop.frames,
        1);
  }

  /** Doppler-division MIMO has no sure command, but its chirps differ in nothing but phases. */
  private void checkTimeDivision(FrameConfig loop, int[] masks, int period) {
    boolean together =
        bpm == null && Arrays.stream(masks).allMatch(mask -> Integer.bitCount(mask) > 1);
    boolean repeats = period < masks.length;
    boolean shifted = !phaseShifted.get(loop.firstChirp, loop.lastChirp + 1).isEmpty();
    if (!inverted.get(loop.firstChirp, loop.lastChirp + 1).isEmpty()) {
      throw new InvalidInputException(
          "BPM that is set in mmWave Studio is not supported, nor is Doppler-division MIMO. For BPM, give the same chirps in a .cfg with bpmCfg, or in a radar file.");
    } else if ((together && (masks.length > 1 || ddmDemo)) || (repeats && shifted)) {
      throw new InvalidInputException(
          "The chirps look like Doppler-division MIMO, where the transmitters send together and only their phases change. That is not supported."
              + " If they are BPM, add bpmCfg. If all are the same, give one chirp and more loops.");
    }
  }

  /** A loop that repeats a shorter pattern is that many more loops of the pattern. */
  private static int period(int[] masks) {
    int length = masks.length;
    int period = 1;
    while (length % period != 0
        || !Arrays.equals(masks, period, length, masks, 0, length - period)) {
      period++;
    }
    return period;
  }

  private static int[] transmitters(int[] masks, List<Integer> bpmSlots) {
    int[] transmitters = Arrays.stream(masks).map(Integer::numberOfTrailingZeros).toArray();
    if (!bpmSlots.isEmpty()) {
      int sum = bpmSlots.get(0);
      int difference = bpmSlots.get(1);
      boolean inLoop = bpmSlots.stream().allMatch(slot -> slot >= 0 && slot < masks.length);
      if (!inLoop
          || sum == difference
          || masks[sum] != masks[difference]
          || Integer.bitCount(masks[sum]) != 2) {
        throw new InvalidInputException(
            "BPM is supported only on two chirps of the loop that have the same two transmitters.");
      }
      transmitters[difference] = bits(masks[sum])[1];
    }
    // Transmitters that always send together are one antenna, with a narrower beam.
    if (masks.length > 1
        && IntStream.range(0, masks.length)
            .anyMatch(slot -> !bpmSlots.contains(slot) && Integer.bitCount(masks[slot]) > 1)) {
      throw unsupported(
          "Without BPM, a loop of different chirps in which one has several transmitters is");
    }
    return transmitters;
  }

  private Corrections corrections(
      Schedule schedule, @Nullable Board board, Consumer<String> notices) {
    double[] chosen = Corrections.none(schedule.channels()).multipliers();
    for (int channel = 0; multipliers.length > 0 && channel < schedule.channels(); channel++) {
      // TI's demo gives a loop of BPM alone the first two groups, whichever transmitters it has.
      int group =
          schedule.bpm() && schedule.slots() == 2
              ? schedule.bpmSlots().indexOf(schedule.slot(channel))
              : schedule.transmitter(channel);
      int at = 2 * (RECEIVERS * group + schedule.receiver(channel));
      if (at + 2 > multipliers.length) {
        throw new InvalidInputException(
            "compRangeBiasAndRxChanPhase has no multiplier for TX%s RX%s."
                .formatted(schedule.transmitter(channel) + 1, schedule.receiver(channel) + 1));
      }
      System.arraycopy(multipliers, at, chosen, 2 * channel, 2);
    }
    Corrections given = new Corrections(rangeBiasM, chosen);
    return board == null ? given : BoardSigns.checked(given, schedule, board, notices);
  }

  private static int[] bits(int mask) {
    return BitSet.valueOf(new long[] {mask}).stream().toArray();
  }

  private static void checkChirps(int first, int last) {
    Range.check("The first chirp's index", first, 0, CHIRP_SLOTS - 1);
    Range.check("The last chirp's index", last, first, CHIRP_SLOTS - 1);
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new InvalidInputException("There is no " + name + ".");
    }
    return value;
  }
}
