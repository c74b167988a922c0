package io.srtl1.cli.internal.output;

import static io.srtl1.cli.internal.output.ScanPlot.HEIGHT;
import static io.srtl1.cli.internal.output.ScanPlot.WIDTH;
import static io.srtl1.cli.internal.output.ScanPlot.axis;

import io.srtl1.core.internal.Scan;
import io.srtl1.detector.internal.Records;
import io.srtl1.evaluation.internal.Chart;
import io.srtl1.evaluation.internal.Chart.Box;
import io.srtl1.evaluation.internal.Chart.Point;
import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.RangeDopplerCell;
import io.srtl1.schemas.DetectionEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points of all frames from above, beside the range-Doppler map of the frame with the most
 * cells; and below, their ranges and speeds against time.
 */
public final class RadarPlot {
  /** The map shows the highest of the bins that fall into one of its tiles. */
  private static final int MOST_TILES = 256;

  /** From the weakest up. The first is white, so that the noise floor stays out of the way. */
  private static final List<String> SHADES =
      List.of("#fff", "#dbe9f6", "#a6cbe4", "#5ba3d0", "#2171b5", "#08306b");

  private static final double FIRST_SHADE_DB = 5;
  private static final String MARK = "#d9480f";

  private final Radar radar;
  private final ScanPlot scans = new ScanPlot(null);
  private @Nullable FrameCells shown;

  public RadarPlot(Radar radar) {
    this.radar = radar;
  }

  public void add(FrameCells frame) {
    if (frame.power().length > 0
        && (shown == null || frame.cells().size() > shown.cells().size())) {
      shown = frame;
    }
  }

  public void add(DetectionEvent event) {
    scans.add(Scan.of(Records.cell(event)));
  }

  public String svg() {
    Chart above = scans.fromAbove();
    Chart range = scans.rangeAgainstTime();
    Chart speed = scans.speedAgainstTime();
    if (shown == null) {
      return Chart.grid(2, List.of(above, range, speed));
    }
    above.dots("Frame " + shown.number(), MARK, scans.placesIn(shown.number()));
    return Chart.grid(2, List.of(above, map(shown), range, speed));
  }

  private Chart map(FrameCells frame) {
    double span = radar.speedSpanMps();
    double[][] db = tiles(frame.power());
    double rowM = radar.chirp().maxRangeM() / db.length;
    double columnMps = span / db[0].length;
    // A bin is centred on its own range and speed.
    double firstM = -radar.chirp().rangeSpanM() / frame.power().length / 2;
    double firstMps = -span / 2 - (db[0].length == 1 ? 0 : span / frame.power()[0].length / 2);
    double[] sorted = Arrays.stream(db).flatMapToDouble(Arrays::stream).sorted().toArray();
    double floor = sorted[sorted.length / 2];
    double step =
        Math.max(
            1,
            Math.ceil((sorted[sorted.length - 1] - floor - FIRST_SHADE_DB) / (SHADES.size() - 1)));
    Chart chart =
        new Chart(
            "Frame %s: dB above the median bin".formatted(frame.number()),
            WIDTH,
            HEIGHT,
            axis("Speed away from the radar, m/s", -span / 2, span / 2),
            axis("Range, m", 0, radar.chirp().maxRangeM()));
    for (int shade = 1; shade < SHADES.size(); shade++) {
      double least = FIRST_SHADE_DB + (shade - 1) * step;
      List<Box> boxes = new ArrayList<>();
      for (int r = 0; r < db.length; r++) {
        for (int d = 0; d < db[r].length; d++) {
          if (db[r][d] - floor >= least) {
            double left = firstMps + d * columnMps;
            boxes.add(new Box(left, left + columnMps, firstM + r * rowM, firstM + (r + 1) * rowM));
          }
        }
      }
      chart.boxes("Over %s dB".formatted((int) least), SHADES.get(shade), boxes);
    }
    return chart.rings("Cells", frame.cells().stream().map(this::onMap).toList());
  }

  /** Where the FFTs saw the cell: before its speed was unfolded and its range corrected. */
  private Point onMap(RangeDopplerCell cell) {
    double speed = Double.isNaN(cell.radialVelocityMps()) ? 0 : cell.radialVelocityMps();
    double beatM =
        cell.rangeM() + radar.corrections().rangeBiasM() + radar.chirp().rangeShiftM(speed);
    return new Point(Math.IEEEremainder(speed, radar.speedSpanMps()), beatM);
  }

  /** In dB, by rising range and rising speed. */
  private double[][] tiles(float[][] power) {
    int ranges =
        (int) Math.round(power.length * radar.chirp().maxRangeM() / radar.chirp().rangeSpanM());
    int speeds = power[0].length;
    double[][] tiles = new double[Math.min(ranges, MOST_TILES)][Math.min(speeds, MOST_TILES)];
    for (int r = 0; r < ranges; r++) {
      double[] row = tiles[r * tiles.length / ranges];
      for (int d = 0; d < speeds; d++) {
        int column = d * row.length / speeds;
        row[column] = Math.max(row[column], power[r][(d + speeds / 2) % speeds]);
      }
    }
    for (double[] row : tiles) {
      Arrays.setAll(row, column -> 10 * Math.log10(Math.max(row[column], Float.MIN_NORMAL)));
    }
    return tiles;
  }
}
