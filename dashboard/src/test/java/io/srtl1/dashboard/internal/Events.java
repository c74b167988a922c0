package io.srtl1.dashboard.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Records for tests. Snapshot n is captured at millisecond n, and lies at offset n. */
public final class Events {
  public static final AntennaArray LINE =
      AntennaArray.builder("line").positions(0, 1, 2, 3).anglesDeg(-30, -1, 0, 1, 30).build();

  private Events() {}

  /** An event with one detection, at 30 degrees. */
  public static ReceivedEvent received(String sensor, long sequence, long at) {
    DetectionEvent event =
        DetectionEvent.newBuilder()
            .setEventId("id")
            .setSensorId(sensor)
            .setSequence(sequence)
            .setCapturedAt(Instant.ofEpochMilli(sequence))
            .setArrayName(LINE.name())
            .setDetections(List.of(new DetectedSource(30.0, 1.0, 0f, 20f, 0.1f)))
            .setSpectrum(List.of())
            .setNoiseVariance(0.01)
            .setUnexplained(0.01f)
            .setPoorFit(false)
            .setStatus(SolverStatus.CONVERGED)
            .setIterations(1)
            .setArrayFingerprint(LINE.fingerprint())
            .setSettings("")
            .setSettingsFingerprint("")
            .build();
    return new ReceivedEvent(event, new Origin(0, sequence), at);
  }

  /**
   * Of the sensor "radar". A frame has three cells: 10 m apart, and each stronger than the last.
   */
  public static ReceivedEvent cell(long sequence, long at) {
    ReceivedEvent received = received("radar", sequence, at);
    DetectionEvent event = received.event();
    event.setFrame(sequence / 3);
    event.setCapturedAt(Instant.ofEpochMilli(sequence / 3));
    event.setCellCount(3);
    event.setRangeM(10.0 * (sequence % 3 + 1));
    event.getDetections().get(0).setAmplitude(event.getRangeM());
    return received;
  }

  public static TrackEvent tracks(String sensor, long scan, int count) {
    List<TrackedTarget> tracks = Collections.nCopies(count, new TrackedTarget());
    return new TrackEvent(sensor, scan, Instant.ofEpochMilli(scan), null, scan, 1, tracks, "");
  }

  public static Truth truth(String sensor, long sequence, double angleDeg) {
    List<TrueSource> sources = List.of(new TrueSource(angleDeg, 1.0, 0.0));
    return new Truth(sensor, sequence, Instant.ofEpochMilli(sequence), sources, 0.01);
  }
}
