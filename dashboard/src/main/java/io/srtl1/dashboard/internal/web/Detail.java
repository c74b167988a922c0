package io.srtl1.dashboard.internal.web;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.srtl1.dashboard.internal.ShownPoint;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.TrueSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows of one scan. Of a frame, the fit and the traces are its strongest cell's.
 */
record Detail(
    Row row,
    String arrayName,
    String settings,
    @Nullable Double rangeM,
    double unexplained,
    double noiseVariance,
    Trace sparse,
    Trace beam,
    @JsonInclude(NON_NULL) @Nullable Integer snapshotCount,
    @JsonInclude(NON_NULL) @Nullable Integer cellCount,
    @JsonInclude(NON_NULL) @Nullable SolveDiagnostics diagnostics,
    @JsonInclude(NON_NULL) @Nullable RadarFrame frame) {

  static final int MOST_POINTS = 1024;

  /**
   * What only a radar has.
   *
   * @param number as text, like the sequence
   * @param cells how many have arrived
   * @param strongest null for a point cloud, which has no cells
   * @param points how many there are, of which the row may list only the strongest
   */
  @JsonInclude(NON_NULL)
  record RadarFrame(
      @Nullable String number,
      int cells,
      int points,
      ShownPoint.@Nullable InCell strongest,
      @Nullable List<TrueSource> truth) {

    static RadarFrame of(ShownScan scan) {
      Long number = scan.frame();
      List<TrueSource> truth = scan.sources();
      return new RadarFrame(
          number == null ? null : number.toString(),
          scan.events(),
          scan.points().size(),
          scan.isCloud() ? null : ShownPoint.InCell.of(scan.event()),
          truth == null ? null : truth.stream().limit(MOST_POINTS).toList());
    }
  }

  /** Nothing was solved, so there is no array, fit or trace. */
  static Detail ofCloud(ShownScan scan) {
    Trace none = Trace.of(List.of());
    return new Detail(
        Row.of(scan, MOST_POINTS),
        "",
        "",
        null,
        0,
        0,
        none,
        none,
        null,
        null,
        null,
        RadarFrame.of(scan));
  }

  static Detail of(ShownScan scan, Trace beam) {
    DetectionEvent event = scan.event();
    boolean isFrame = requireNonNull(scan.strongest()).isCell();
    return new Detail(
        Row.of(scan, isFrame ? MOST_POINTS : Row.MOST_SOURCES),
        event.getArrayName(),
        event.getSettings(),
        ShownPoint.InCell.of(event).rangeM(),
        event.getUnexplained(),
        event.getNoiseVariance(),
        Trace.of(event.getSpectrum()),
        beam,
        event.getSnapshotCount(),
        event.getCellCount(),
        event.getDiagnostics(),
        isFrame ? RadarFrame.of(scan) : null);
  }
}
