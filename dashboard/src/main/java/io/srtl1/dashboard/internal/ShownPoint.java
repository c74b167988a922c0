package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A detection, with the cell that it was found in if the sensor is a radar.
 *
 * @param ofCloud whether it is a point of a cloud, which has NaN for all that a board does not tell
 */
public record ShownPoint(DetectedSource source, @Nullable InCell cell, boolean ofCloud) {
  /**
   * What a frame keeps of a cell's event.
   *
   * @param rangeM null unless it is stated and finite, as is the velocity
   */
  public record InCell(
      long sequence, boolean poorFit, @Nullable Double rangeM, @Nullable Double radialVelocityMps) {

    public static InCell of(DetectionEvent event) {
      return new InCell(
          event.getSequence(),
          event.getPoorFit(),
          finite(event.getRangeM()),
          finite(event.getRadialVelocityMps()));
    }

    private static @Nullable Double finite(@Nullable Double value) {
      return value != null && Double.isFinite(value) ? value : null;
    }
  }

  public static List<ShownPoint> of(ReceivedEvent received) {
    InCell cell = received.isCell() ? InCell.of(received.event()) : null;
    return received.event().getDetections().stream()
        .map(found -> new ShownPoint(found, cell, false))
        .toList();
  }

  static ShownPoint of(Point point, long sequence) {
    DetectedSource source = new DetectedSource();
    source.setAngleDeg(point.angleDeg().value());
    source.setElevationDeg(value(point.elevationDeg()));
    source.setSnrDb((float) point.snrDb());
    source.setAmplitude(Double.NaN);
    source.setPhaseDeg(Float.NaN);
    source.setAngleStdDeg(Float.NaN);
    InCell cell = new InCell(sequence, false, value(point.rangeM()), value(point.speedMps()));
    return new ShownPoint(source, cell, true);
  }

  private static @Nullable Double value(@Nullable Reading reading) {
    return reading == null ? null : reading.value();
  }

  public ScoredSource bearing() {
    return new ScoredSource(source.getAngleDeg(), source.getElevationDeg(), source.getAmplitude());
  }
}
