package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.Bearing;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Truth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event, and what else the dashboard knows of it.
 *
 * @param origin where its snapshot lies, if the event's headers say
 * @param at when it arrived, in milliseconds since the epoch
 * @param truth what a simulator put into the snapshot, if one said
 */
public record ReceivedEvent(
    DetectionEvent event, @Nullable Origin origin, long at, @Nullable List<Bearing> truth) {

  public ReceivedEvent with(Truth stated) {
    List<Bearing> sources =
        stated.getSources().stream()
            .map(s -> new Bearing(s.getAngleDeg(), s.getElevationDeg(), s.getAmplitude()))
            .toList();
    return new ReceivedEvent(event, origin, at, sources);
  }

  public List<Bearing> found() {
    return event.getDetections().stream()
        .map(d -> new Bearing(d.getAngleDeg(), d.getElevationDeg(), d.getAmplitude()))
        .toList();
  }
}
