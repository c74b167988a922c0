package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.significant;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ErrorTable;
import io.srtl1.evaluation.internal.Chart.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A calibration as SVG: a map of each element's gain and of its phase by angle, and the coverage.
 */
public final class CalibrationPicture {
  private static final int WIDTH = 980;

  /** From far below the other elements to far above them. It is safe for colour-blind readers. */
  private static final List<String> SHADES =
      List.of(
          "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f4f4f4", "#fddbc7", "#f4a582", "#d6604d",
          "#b2182b");

  private static final int MIDDLE = SHADES.size() / 2;

  /**
   * The shades span this share of the values, so that one dead element does not bleach the rest.
   */
  private static final double SPANNED = 0.95;

  private static final int MOST_BARS = 90;

  private final int[] elements;
  private final ChartAxis rows;
  private final ChartAxis angles;

  /** Grid angle n is drawn from edge n to edge n + 1. */
  private final double[] edgesDeg;

  private CalibrationPicture(AntennaArray array) {
    elements = array.activeElements();
    double[] grid = array.anglesDeg();
    int last = grid.length - 1;
    edgesDeg =
        IntStream.rangeClosed(0, grid.length)
            .mapToDouble(n -> (grid[Math.max(0, n - 1)] + grid[Math.min(last, n)]) / 2)
            .toArray();
    double tick = step((grid[last] - grid[0]) / 12, 0.1, 0.5, 1, 2, 5, 10, 15, 30, 60);
    angles = ChartAxis.linear("Angle, degrees", grid[0], grid[last], tick);
    int count = array.elements();
    rows = ChartAxis.linear("Element", -0.5, count - 0.5, step(count / 12.0, 1, 2, 5, 10, 20, 50));
  }

  public static String svg(Calibration calibration) {
    AntennaArray array = calibration.array();
    CalibrationPicture picture = new CalibrationPicture(array);
    ErrorTable errors = ErrorTable.of(array);
    String against = ArrayGeometry.of(array).isPresent() ? " against perfect elements" : "";
    return Chart.stack(
        List.of(
            picture.map(
                array.name() + ": gain" + against, errors.gainDb(), " dB", 0.1, 0.25, 0.5, 1, 2, 5),
            picture.map(
                array.name() + ": phase" + against, errors.phaseDeg(), "°", 1, 2, 5, 10, 20, 40),
            picture.coverage(calibration.seenDeg())));
  }

  private Chart map(String title, double[][] values, String unit, double... steps) {
    double[] sizes =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).map(Math::abs).sorted().toArray();
    double step = step(sizes[(int) (SPANNED * sizes.length)] / (MIDDLE + 0.5), steps);
    List<List<Box>> cells = SHADES.stream().<List<Box>>map(shade -> new ArrayList<>()).toList();
    for (int m = 0; m < values.length; m++) {
      int[] shades = Arrays.stream(values[m]).mapToInt(value -> shade(value / step)).toArray();
      for (int from = 0, to = 1; from < shades.length; to++) {
        if (to == shades.length || shades[to] != shades[from]) {
          cells
              .get(shades[from])
              .add(new Box(edgesDeg[from], edgesDeg[to], elements[m] - 0.5, elements[m] + 0.5));
          from = to;
        }
      }
    }
    int height = (int) Math.max(160, Math.min(400, 8 * rows.high()));
    Chart chart = new Chart(title, WIDTH, height, angles, rows);
    for (int shade = 0; shade < SHADES.size(); shade++) {
      String bound = shade == 0 ? "≤ " : shade == SHADES.size() - 1 ? "≥ " : "";
      String name = bound + significant((shade - MIDDLE) * step, 3) + unit;
      chart.boxes(name, SHADES.get(shade), cells.get(shade));
    }
    return chart;
  }

  private Chart coverage(double[] seenDeg) {
    double width = (angles.high() - angles.low()) / MOST_BARS;
    double[] percent = new double[MOST_BARS];
    for (double angle : seenDeg) {
      int bar = (int) ((angle - angles.low()) / width);
      percent[Math.max(0, Math.min(MOST_BARS - 1, bar))] += 100.0 / seenDeg.length;
    }
    List<Box> bars = new ArrayList<>();
    for (int bar = 0; bar < MOST_BARS; bar++) {
      double left = angles.low() + bar * width;
      bars.add(new Box(left + 0.05 * width, left + 0.95 * width, 0, percent[bar]));
    }
    ChartAxis share = ChartAxis.upTo("Share, %", DoubleStream.of(percent).max().orElseThrow());
    return new Chart("Coverage: where sources were seen", WIDTH, 100, angles, share)
        .boxes(seenDeg.length + " sources", "#4d5b6a", bars);
  }

  private static int shade(double steps) {
    return MIDDLE + (int) Math.max(-MIDDLE, Math.min(MIDDLE, Math.round(steps)));
  }

  /** The first of these rising steps that is large enough, or else the last. */
  private static double step(double least, double... steps) {
    return DoubleStream.of(steps).filter(s -> s >= least).min().orElse(steps[steps.length - 1]);
  }
}
