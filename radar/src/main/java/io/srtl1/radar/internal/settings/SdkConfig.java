package io.srtl1.radar.internal.settings;

import io.srtl1.core.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the .cfg file of TI's mmWave SDK, line by line. Commands that do not matter are passed
 * over.
 */
final class SdkConfig {
  private static final Pattern COMMENT = Pattern.compile("[%#]|//");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s\\h\\u200b\\u001a]+");
  private static final int MOST_WORDS = 256;

  private final TiSettings chip =
      new TiSettings("channelCfg", "profileCfg", "chirpCfg", "frameCfg");
  private @Nullable Boolean bufferIsReal;
  private boolean used;

  void accept(String line, int number) {
    String text = COMMENT.split(line, 2)[0].replace('\u2212', '-').replace('\u2013', '-');
    // A copy of the terminal has the prompt before each command.
    List<String> words =
        SEPARATOR
            .splitAsStream(text.substring(text.indexOf('>') + 1))
            .filter(word -> !word.isEmpty())
            .limit(MOST_WORDS)
            .toList();
    if (!words.isEmpty()) {
      used |= apply(new TiCommand(words.get(0), words.subList(1, words.size()), number));
    }
  }

  boolean isUsed() {
    return used;
  }

  TiSettings finish() {
    if (Boolean.TRUE.equals(bufferIsReal)) {
      chip.formatCode = 0;
    } else if (bufferIsReal != null && chip.formatCode == 0) {
      throw new InvalidInputException(
          "adcCfg says that the samples are real, and adcbufCfg that they are complex.");
    }
    return chip;
  }

  private boolean apply(TiCommand command) {
    switch (command.name().toLowerCase(Locale.ROOT)) {
      case "dfedataoutputmode" -> mode(command);
      case "channelcfg" -> channels(command);
      case "adccfg" -> {
        chip.bitsCode = command.integer(0);
        chip.formatCode = command.integer(1);
      }
      case "adcbufcfg" -> buffer(command);
      case "profilecfg" -> profile(command.needs(11));
      case "chirpcfg" -> chirp(command.needs(8), chip);
      case "framecfg" -> frame(command.needs(5));
      case "bpmcfg" ->
          chip.bpm =
              command.needs(4).integer(1) == 0
                  ? null
                  : new TiSettings.Bpm(command.integer(2), command.integer(3));
      case "comprangebiasandrxchanphase" -> {
        chip.rangeBiasM = command.number(0);
        chip.multipliers =
            IntStream.range(1, command.arguments().size()).mapToDouble(command::number).toArray();
      }
      case "lvdsstreamcfg" ->
          chip.whyUnreadable =
              command.integer(2) > 1
                  ? "lvdsStreamCfg adds chirp parameters or quality data to the samples, which is not supported."
                  : null;
      case "chirpcomncfg", "chirptimingcfg" ->
          throw command.refuse(
              "is a command of the xWRL chips, whose settings are not supported; write a radar file.");
      case "compressioncfg" -> chip.ddmDemo = true;
      case "ddmphaseshiftantorder" ->
          throw command.refuse("sets Doppler-division MIMO, which is not supported.");
      default -> {
        return false;
      }
    }
    return true;
  }

  /** mmWave Studio logs a chirp with the same arguments. */
  static void chirp(TiCommand command, TiSettings chip) {
    boolean varies = IntStream.range(3, 7).anyMatch(index -> command.number(index) != 0);
    chip.chirps(
        command.integer(0),
        command.integer(1),
        new TiSettings.ChirpSlot(command.integer(2), varies, command.integer(7)));
  }

  private static void mode(TiCommand command) {
    if (command.integer(0) != 1) {
      String mode = command.integer(0) == 2 ? "a continuous wave" : "advanced frames (subframes)";
      throw command.refuse("asks for " + mode + ", which is not supported.");
    }
  }

  private void channels(TiCommand command) {
    chip.rxMask = command.integer(0);
    chip.txMask = command.integer(1);
    if (command.arguments().size() > 2 && command.integer(2) != 0) {
      throw TiSettings.cascade();
    }
  }

  /** Older SDKs have no subframe before the format. */
  private void buffer(TiCommand command) {
    int format = command.needs(4).arguments().size() == 4 ? 0 : 1;
    bufferIsReal = command.integer(format) == 1;
    chip.qFirst = command.integer(format + 1) == 1;
    chip.interleaved = command.integer(format + 2) == 0;
  }

  /** The chip cuts the slope down to a whole number of its steps. */
  private void profile(TiCommand command) {
    double startHz = command.number(1) * 1e9;
    double step = TiSettings.slopeStep(startHz);
    chip.profiles.put(
        command.integer(0),
        new TiSettings.ProfileConfig(
            startHz,
            command.number(2) * 1e-6,
            command.number(3) * 1e-6,
            command.number(4) * 1e-6,
            Math.floor(command.number(7) * 1e12 / step + 0.02) * step,
            command.integer(9),
            command.number(10) * 1e3));
  }

  /** The xWR294x has the number of samples before the period, and so one argument more. */
  private void frame(TiCommand command) {
    double periodMs = command.number(command.arguments().size() == 8 ? 5 : 4);
    chip.frame =
        new TiSettings.FrameConfig(
            command.integer(0),
            command.integer(1),
            command.integer(2),
            command.integer(3),
            periodMs * 1e-3);
  }
}
