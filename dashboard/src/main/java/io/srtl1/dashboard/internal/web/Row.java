package io.srtl1.dashboard.internal.web;

import io.srtl1.core.Detection;
import io.srtl1.core.internal.Bearing;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of the waterfall.
 *
 * @param at when the event arrived, in milliseconds since the epoch
 * @param sequence as text, because JavaScript would round a long
 */
record Row(
    long at,
    String sequence,
    String capturedAt,
    boolean poorFit,
    List<Detection> detections,
    @Nullable List<Double> truthDeg) {

  private static final int MOST_SOURCES = 128;

  static Row of(ReceivedEvent received) {
    DetectionEvent event = received.event();
    List<Bearing> truth = received.truth();
    return new Row(
        received.at(),
        Long.toString(event.getSequence()),
        event.getCapturedAt().toString(),
        event.getPoorFit(),
        event.getDetections().stream().limit(MOST_SOURCES).map(Row::detection).toList(),
        truth == null ? null : truth.stream().limit(MOST_SOURCES).map(Bearing::angleDeg).toList());
  }

  private static Detection detection(DetectedSource source) {
    return new Detection(
        source.getAngleDeg(),
        source.getAmplitude(),
        shortest(source.getPhaseDeg()),
        shortest(source.getSnrDb()),
        shortest(source.getAngleStdDeg()));
  }

  /** Widens a float without the false digits that a cast would bring into the CSV. */
  private static double shortest(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
