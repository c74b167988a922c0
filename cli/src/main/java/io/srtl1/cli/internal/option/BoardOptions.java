package io.srtl1.cli.internal.option;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.RadarInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that name a radar and its board, and so its array. */
public final class BoardOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--radar",
      paramLabel = "FILE",
      description =
          "The settings of an FMCW radar: a TI .cfg, mmWave Studio's _LogFile.txt or .mmwave.json, Infineon's"
              + " config.json, or a radar file.")
  private @Nullable Path settings;

  @Option(
      names = "--board",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The radar's board: ${COMPLETION-CANDIDATES}. An --array replaces its array.")
  private @Nullable String board;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Board.values()).map(Board::toString).iterator();
    }
  }

  public boolean isGiven() {
    if (settings == null && board != null) {
      throw new InvalidInputException("--board needs --radar, with the radar's settings.");
    }
    return settings != null;
  }

  @Nullable Path settings() {
    return settings;
  }

  /** The solver's settings where no flag changes them. A radar is real hardware. */
  public Settings defaults() {
    return isGiven() ? Settings.defaults().with(Profile.FIELD) : Settings.defaults();
  }

  /** The radar's array if there is a radar, and otherwise those of {@code --array}. */
  public List<AntennaArray> arrays(ArrayOptions options) throws IOException {
    if (!isGiven()) {
      return options.arrays();
    }
    RadarInput.Request request =
        request(LayoutFlags.NONE, null, Processing.DEFAULTS, new Workers(1));
    Optional<AntennaArray> array = new RadarInput(request, read(options.given(), null)).array();
    return array.isPresent() ? List.of(array.get()) : options.arrays();
  }

  RadarInput.Request request(
      LayoutFlags layout, @Nullable String axes, Processing processing, Workers workers) {
    if (settings == null) {
      throw new InvalidInputException("Give the radar's settings with --radar.");
    }
    return new RadarInput.Request(
        settings, board == null ? null : Board.parse(board), layout, axes, processing, workers);
  }

  ReadRequest read(List<AntennaArray> arrays, @Nullable String sensorId) {
    return new ReadRequest(
        arrays, 0, null, null, sensorId, sentence -> InputOptions.notice(command, sentence));
  }
}
