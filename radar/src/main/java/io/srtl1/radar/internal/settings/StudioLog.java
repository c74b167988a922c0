package io.srtl1.radar.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the _LogFile.txt of mmWave Studio, line by line. The last of each command counts. */
final class StudioLog {
  private static final String MARK = "API:";
  private static final double FREQUENCY_STEP_HZ = 3.6e9 / (1 << 26);
  private static final double TIME_STEP_S = 10e-9;
  private static final double PERIOD_STEP_S = 5e-9;
  private static final int MOST_VALUES = 256;

  private final TiSettings chip =
      new TiSettings("ChannelConfig", "ProfileConfig", "ChirpConfig", "FrameConfig");
  private String chipName = "";
  private @Nullable Integer laneMask;
  private boolean subframes;
  private boolean used;

  /** False if the line is no logged command. */
  boolean accept(String line, int number) {
    int start = line.indexOf(MARK);
    if (start < 0 || line.stripLeading().startsWith("%")) {
      return false;
    }
    List<String> words =
        Arrays.stream(line.substring(start + MARK.length()).split(",", MOST_VALUES))
            .map(String::strip)
            .toList();
    apply(new TiCommand(words.get(0), words.subList(1, words.size()), number));
    used = true;
    return true;
  }

  boolean isUsed() {
    return used;
  }

  TiSettings finish() {
    if (subframes) {
      throw TiSettings.unsupported("Advanced frames (subframes) are");
    } else if (laneMask != null) {
      chip.laneMask(laneMask);
    }
    return chip;
  }

  private void apply(TiCommand command) {
    switch (command.name().toLowerCase(Locale.ROOT)) {
      case "select_chip_version" -> chipName = command.needs(1).arguments().get(0);
      case "channelconfig" -> {
        chip.txMask = command.integer(0);
        chip.rxMask = command.integer(1);
      }
      case "adcoutconfig" -> {
        chip.bitsCode = command.integer(0);
        chip.formatCode = command.integer(1);
      }
      case "datafmtconfig" -> {
        chip.qFirst = command.integer(3) == 1;
        chip.interleaved = command.integer(4) == 0;
      }
      case "laneconfig" -> laneMask = command.integer(0);
      case "profileconfig" -> profile(command.needs(11));
      case "chirpconfig" -> SdkConfig.chirp(command.needs(8), chip);
      case "frameconfig" -> {
        subframes = false;
        chip.frame =
            new TiSettings.FrameConfig(
                command.integer(0),
                command.integer(1),
                command.integer(3),
                command.integer(2),
                command.number(4) * PERIOD_STEP_S);
      }
      // Studio logs each plain frame again, as an advanced frame of one subframe.
      case "advancedframeconfig" -> subframes = command.integer(0) > 1;
      case "bpmchirpconfig" ->
          TiSettings.mark(
              chip.inverted, command.integer(0), command.integer(1), command.integer(2) != 0);
      default -> {}
    }
  }

  /**
   * The register that means 60 GHz on a 60 GHz chip means 80 GHz on the others. If the log does not
   * name such a chip, a ramp that would pass their limit of 81 GHz tells.
   */
  private void profile(TiCommand command) {
    double startHz = command.number(1) * FREQUENCY_STEP_HZ;
    double slope = command.number(7) * TiSettings.SLOPE_STEP_HZ_PER_S;
    double rampEndS = command.number(4) * TIME_STEP_S;
    boolean sixty =
        chipName.matches(".*6[48]43.*")
            || (startHz > 79.99e9 && startHz + slope * rampEndS > 81.05e9);
    double scale = sixty ? TiSettings.STEP_AT_60_GHZ : 1;
    chip.profiles.put(
        command.integer(0),
        new TiSettings.ProfileConfig(
            startHz * scale,
            command.number(2) * TIME_STEP_S,
            command.number(3) * TIME_STEP_S,
            rampEndS,
            slope * scale,
            command.integer(9),
            command.number(10) * 1e3));
  }
}
