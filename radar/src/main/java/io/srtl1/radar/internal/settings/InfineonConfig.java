package io.srtl1.radar.internal.settings;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads the config.json that Infineon's recorder saves beside radar.npy. */
final class InfineonConfig {
  private static final int ADC_BITS = 12;

  /** The sweep has run for this long when the ADC takes its first sample. */
  private static final double ADC_DELAY_S = 3.1e-6;

  private static final double USUAL_RATE_HZ = 1e6;

  private InfineonConfig() {}

  static RadarSettings read(JsonTree device, Consumer<String> notices) {
    if (!device.has("fmcw_single_shape")) {
      throw new InvalidInputException(
          "Of Infineon's settings, only fmcw_single_shape is supported.");
    }
    JsonTree shape = device.get("fmcw_single_shape");
    int[] transmitters = antennas(shape.get("tx_antennas"));
    if (transmitters.length > 1
        && !shape
            .find("mimo_mode")
            .map(mode -> mode.node().asText())
            .orElse("")
            .equalsIgnoreCase("tdm")) {
      throw new InvalidInputException(
          "Several tx_antennas are supported only with the mimo_mode tdm.");
    }
    Schedule schedule =
        new Schedule(
            transmitters,
            antennas(shape.get("rx_antennas")),
            false,
            shape.get("num_chirps_per_frame").integer(),
            shape.get("frame_repetition_time_s").number(),
            0);
    if (!shape.has("sample_rate_Hz")) {
      notices.accept("The settings give no sample rate, so Infineon's usual 1 MHz is assumed.");
    }
    Chirp chirp = chirp(shape, schedule.slots());
    // The chirps of a loop go back to back, and the pause follows the last.
    double sweepS = chirp.samples() / chirp.sampleRateHz() + ADC_DELAY_S;
    Radar radar =
        new Radar(
            chirp,
            schedule.withSpacing(Math.min(1, sweepS / chirp.intervalS())),
            ADC_BITS,
            Corrections.none(schedule.channels()),
            null);
    boolean corner =
        Arrays.equals(transmitters, new int[] {0})
            && Arrays.stream(schedule.receivers()).allMatch(rx -> rx < 3);
    Board board =
        corner && Math.abs(radar.chirp().startHz() - 60e9) < 5e9 ? Board.BGT60TR13C : null;
    String whyUnreadable =
        "Infineon's settings go with its radar.npy, or another cube of its samples.";
    return new RadarSettings(
        radar,
        new RadarSettings.Lvds(null, null, false, whyUnreadable),
        "frame,channel,loop,sample",
        board);
  }

  /** The two frequencies are the ends of the sweep. Older files name them otherwise. */
  private static Chirp chirp(JsonTree shape, int slots) {
    boolean old = shape.has("lower_frequency_Hz");
    double startHz = shape.get(old ? "lower_frequency_Hz" : "start_frequency_Hz").number();
    double endHz = shape.get(old ? "upper_frequency_Hz" : "end_frequency_Hz").number();
    double rateHz = shape.number("sample_rate_Hz", USUAL_RATE_HZ);
    int samples = shape.get("num_samples_per_chirp").integer();
    double intervalS = shape.get("chirp_repetition_time_s").number() / slots;
    double slope = (endHz - startHz) / (samples / rateHz + ADC_DELAY_S);
    return new Chirp(
        startHz + slope * ADC_DELAY_S, slope, rateHz, samples, intervalS, Chirp.Sampling.REAL);
  }

  private static int[] antennas(JsonTree list) {
    int[] numbers = list.items().stream().mapToInt(JsonTree::integer).sorted().distinct().toArray();
    Arrays.stream(numbers)
        .forEach(number -> Range.check("An antenna in " + list.name(), number, 1, 4));
    return Arrays.stream(numbers).map(number -> number - 1).toArray();
  }
}
