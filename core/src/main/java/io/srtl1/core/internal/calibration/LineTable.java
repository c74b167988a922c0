package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.array.IdealLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes a line's manifold from a sweep, on a grid that suits its aperture. */
record LineTable(String name, Wiring wiring, double[] positions, int sign) {

  /** The errors change slowly with angle, so a coarse sweep fills a fine grid. */
  AntennaArray from(List<SweepPoint> points) {
    Coverage coverage = Coverage.of(points);
    double[] grid = coverage.evenGrid(180.0 / IdealLine.grid(positions).length);
    Steering smooth = through(points);
    List<ComplexVector> columns =
        new ArrayList<>(Arrays.stream(grid).mapToObj(smooth::atom).toList());
    for (int gap : coverage.gaps()) {
      // Across a gap a cubic would magnify the noise at its edges; two columns make it linear.
      Steering bridge = through(points.subList(gap, gap + 2));
      for (int n = 0; n < grid.length; n++) {
        if (grid[n] > coverage.anglesDeg()[gap] && grid[n] < coverage.anglesDeg()[gap + 1]) {
          columns.set(n, bridge.atom(grid[n]));
        }
      }
    }
    return onLine(wiring.array(name, grid, columns));
  }

  private Steering through(List<SweepPoint> points) {
    AntennaArray table = onLine(wiring.table(name, points));
    return new Steering(table, new Dictionary(table));
  }

  private AntennaArray onLine(AntennaArray.Builder table) {
    return table.positions(positions).phaseSign(sign).build();
  }
}
