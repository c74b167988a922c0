package io.srtl1.cli.internal.option;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.Workers;
import io.srtl1.formats.internal.PooledSnapshots;
import io.srtl1.formats.internal.SnapshotSource;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --pool} flag. */
public final class PoolOption {
  @Option(
      names = "--pool",
      paramLabel = "N",
      description =
          "Make one record of each N snapshots in a row, to be solved together. They must be of one scene.")
  private int size = 1;

  public int size() {
    Range.check("--pool", size, 1, Limits.POOLED_SAMPLES);
    return size;
  }

  /** Returns the settings, if they can solve the records that will be made. */
  public Settings check(Settings settings) {
    if (size() > 1) {
      new ResolvedSettings(settings, 2).checkPooling();
    }
    return settings;
  }

  /** Opens the input, and pools it if that was asked for. */
  public SnapshotSource open(InputOptions input, List<AntennaArray> arrays, Workers workers)
      throws IOException {
    if (size() > 1 && input.radar().isGiven()) {
      throw new InvalidInputException(
          "--pool does not go with --radar, since each cell is a scene of its own.");
    }
    return size() == 1
        ? input.open(arrays, workers)
        : new PooledSnapshots(input.open(arrays, workers), size, input::notice);
  }
}
