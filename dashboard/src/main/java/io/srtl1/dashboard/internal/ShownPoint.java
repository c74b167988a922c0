package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.ScoredSource;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A detection, with the cell that it was found in if the sensor is a radar. */
public record ShownPoint(DetectedSource source, @Nullable InCell cell) {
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
        .map(found -> new ShownPoint(found, cell))
        .toList();
  }

  public ScoredSource bearing() {
    return new ScoredSource(source.getAngleDeg(), source.getElevationDeg(), source.getAmplitude());
  }
}
