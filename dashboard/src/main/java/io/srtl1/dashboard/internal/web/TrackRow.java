package io.srtl1.dashboard.internal.web;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.schemas.TrackedTarget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the tracks were at one time: as much as their lines and trails need. */
record TrackRow(long at, String capturedAt, long scan, List<Place> tracks)
    implements LastMinute.Timed {
  @JsonInclude(NON_NULL)
  record Place(
      long trackId,
      boolean coasting,
      float angleDeg,
      @JsonProperty("xM") @Nullable Float acrossM,
      @JsonProperty("yM") @Nullable Float aheadM) {

    static Place of(TrackedTarget track) {
      return new Place(
          track.getTrackId(),
          track.getCoasting(),
          (float) track.getAngleDeg(),
          track.getXM() == null ? null : track.getXM().floatValue(),
          track.getYM() == null ? null : track.getYM().floatValue());
    }
  }

  static TrackRow of(ReceivedTracks received) {
    return new TrackRow(
        received.at(),
        received.capturedAt().toString(),
        received.scan(),
        received.tracks().stream().map(Place::of).toList());
  }
}
