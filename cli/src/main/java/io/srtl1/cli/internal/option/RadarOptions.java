package io.srtl1.cli.internal.option;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.recordings.ArrayFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that turn a radar's raw frames into cells. */
public final class RadarOptions {
  private static final String NUMBER = "\\s*(\\d+\\.?\\d*|\\.\\d+)?\\s*";
  private static final Pattern RANGE = Pattern.compile(NUMBER + ":" + NUMBER);

  private enum IqOrder {
    IQ,
    QI
  }

  private enum Words {
    PLAIN,
    REORDERED
  }

  @Mixin private BoardOptions board;

  @Option(
      names = "--iq-order",
      paramLabel = "iq|qi",
      description = "Whether I or Q comes first in the raw samples (default: as the settings say).")
  private @Nullable IqOrder iqOrder;

  @Option(
      names = "--lanes",
      paramLabel = "2|4",
      description = "LVDS lanes to the DCA1000 (default: as the settings or the board say).")
  private @Nullable Integer lanes;

  @Option(
      names = "--word-order",
      paramLabel = "plain|reordered",
      description =
          "Whether the card's program saved with reorderEnable 1 (default: as the samples show).")
  private @Nullable Words words;

  @Option(
      names = "--skip-bytes",
      paramLabel = "N",
      description =
          "Begin the first frame at byte N of the file, and do not test it against the settings (default: as the samples show).")
  private @Nullable Long skipBytes;

  @Option(
      names = "--dense",
      description = "Make a cell of every bin over the CFAR threshold, not only of the peaks.")
  private boolean dense;

  @Option(
      names = "--cfar",
      paramLabel = "P",
      description = "The chance that a range-Doppler bin of noise becomes a cell (default: 1e-6).")
  private @Nullable Double falseAlarm;

  @Option(names = "--remove-static", description = "Take away the echoes that do not move.")
  private boolean removeStatic;

  @Option(
      names = "--range",
      paramLabel = "MIN:MAX",
      description = "Keep only cells at these ranges, in metres. Either may be left out.")
  private @Nullable String range;

  @Option(
      names = "--max-cells",
      paramLabel = "N",
      description =
          "Keep the N strongest cells of each frame (default: 1024, or 4096 with --dense).")
  private @Nullable Integer mostCells;

  @Option(
      names = "--no-unfold",
      description =
          "Take each speed as the Doppler FFT gives it, even if a faster one fits better.")
  private boolean keepFolded;

  @Option(
      names = "--save-array",
      paramLabel = "OUT.json",
      description = "Write the radar's array to an array file, for the --array of other commands.")
  private @Nullable Path arrayFile;

  /** The file of {@code --radar}, for a board that sends its own points. */
  @Nullable Path configOfCloud() {
    if (hasFlagsForRawFrames()) {
      throw new InvalidInputException(
          "With --serial the board finds its own points; leave out the flags for raw frames.");
    }
    return board.settings();
  }

  private boolean hasFlagsForRawFrames() {
    return removeStatic
        || keepFolded
        || dense
        || Stream.of(iqOrder, lanes, words, skipBytes, falseAlarm, range, mostCells, arrayFile)
            .anyMatch(Objects::nonNull);
  }

  public boolean isGiven() {
    if (hasFlagsForRawFrames() && !board.isGiven()) {
      throw new InvalidInputException(
          "The flags for raw frames need --radar, with the radar's settings.");
    }
    return board.isGiven();
  }

  /** The solver's settings where no flag changes them. */
  public Settings defaults() {
    return board.defaults();
  }

  /** For frames that come from no file. */
  public RadarInput read(List<AntennaArray> arrays, Workers workers) throws IOException {
    return read(board.read(arrays, null), null, workers);
  }

  RadarInput read(ReadRequest request, @Nullable String axes, Workers workers) throws IOException {
    Boolean qFirst = iqOrder == null ? null : iqOrder == IqOrder.QI;
    Boolean reordered = words == null ? null : words == Words.REORDERED;
    LayoutFlags layout = new LayoutFlags(lanes, qFirst, reordered, skipBytes);
    RadarInput input = new RadarInput(board.request(layout, axes, processing(), workers), request);
    if (arrayFile != null) {
      save(
          input
              .array()
              .orElseThrow(
                  () -> new InvalidInputException("A radar of one channel has no array to save.")),
          arrayFile);
    }
    return input;
  }

  private Processing processing() {
    Matcher limits = RANGE.matcher(range == null ? ":" : range);
    if (!limits.matches()) {
      throw new InvalidInputException(
          "--range is MIN:MAX in metres, such as 0.5:20; not '" + range + "'.");
    }
    Processing usual = Processing.DEFAULTS;
    return new Processing(
        requireNonNullElse(falseAlarm, usual.falseAlarm()),
        removeStatic,
        limits.group(1) == null
            ? usual.minRangeM()
            : OptionalDouble.of(Double.parseDouble(limits.group(1))),
        limits.group(2) == null ? usual.maxRangeM() : Double.parseDouble(limits.group(2)),
        requireNonNullElse(mostCells, dense ? Processing.MOST_CELLS : usual.mostCells()),
        !keepFolded,
        dense);
  }

  public boolean isDense() {
    return dense;
  }

  /** The same command can run again, but no other array is overwritten. */
  private static void save(AntennaArray array, Path file) throws IOException {
    if (!Files.exists(file)) {
      if (!array.isIdeal()) {
        new OutputFiles().check(ArrayFileWriter.manifoldBeside(file));
      }
      ArrayFileWriter.write(array, new OutputFiles().check(file));
      return;
    }
    AntennaArray saved = ArrayFiles.read(file);
    if (!saved.name().equals(array.name()) || !saved.fingerprint().equals(array.fingerprint())) {
      throw new InvalidInputException(
          file + " holds another array; remove it, or save to another file.");
    }
  }
}
