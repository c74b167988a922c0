package io.srtl1.radar.internal.support;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.Estimator;
import io.srtl1.core.Measurement;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads captures as a user would ask for them, and keeps the notices. The board is an 1843boost.
 */
public final class CaptureReader {
  private final List<String> notices = new ArrayList<>();
  private final Path settings;
  private @Nullable Board board = Board.XWR1843BOOST;
  private @Nullable Integer lanes;
  private @Nullable Boolean qFirst;
  private @Nullable Boolean reordered;
  private @Nullable Long skipBytes;
  private @Nullable String axes;
  private Processing processing = Processing.DEFAULTS;
  private int threads = 1;
  private List<AntennaArray> arrays = List.of();

  public CaptureReader(Path settings) {
    this.settings = settings;
  }

  public CaptureReader board(@Nullable Board board) {
    this.board = board;
    return this;
  }

  public CaptureReader array(AntennaArray array) {
    arrays = List.of(array);
    return this;
  }

  public CaptureReader lanes(int lanes) {
    this.lanes = lanes;
    return this;
  }

  public CaptureReader qFirst(boolean qFirst) {
    this.qFirst = qFirst;
    return this;
  }

  public CaptureReader reordered(boolean reordered) {
    this.reordered = reordered;
    return this;
  }

  public CaptureReader skipBytes(long skipBytes) {
    this.skipBytes = skipBytes;
    return this;
  }

  public CaptureReader axes(String axes) {
    this.axes = axes;
    return this;
  }

  public CaptureReader processing(Processing processing) {
    this.processing = processing;
    return this;
  }

  public CaptureReader threads(int threads) {
    this.threads = threads;
    return this;
  }

  public RadarInput input() throws IOException {
    return new RadarInput(
        new RadarInput.Request(
            settings,
            board,
            new LayoutFlags(lanes, qFirst, reordered, skipBytes),
            axes,
            processing,
            new Workers(threads)),
        new ReadRequest(arrays, 0, null, null, "radar", notices::add));
  }

  public List<Snapshot> cells(Path capture) throws IOException {
    List<Snapshot> cells = new ArrayList<>();
    try (SnapshotSource source = input().open(capture, null)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        cells.add(next);
      }
    }
    return cells;
  }

  /** All notices so far, a line for each. */
  public String said() {
    return String.join("\n", notices);
  }

  /** The sources in a cell, by the profile that the commands use for a radar. */
  public List<Detection> sources(Snapshot cell) throws IOException {
    Measurement measured =
        Measurement.of(Iq.toArray(cell.getIq()))
            .withNoiseVariance(cell.getNoiseVariance())
            .withKnownSource();
    return Estimator.of(input().array().orElseThrow(), Settings.defaults().with(Profile.FIELD))
        .newSolver()
        .solve(measured)
        .detections();
  }
}
