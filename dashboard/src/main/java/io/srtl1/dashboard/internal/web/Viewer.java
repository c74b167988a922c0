package io.srtl1.dashboard.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.srtl1.dashboard.internal.Recalibration;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.dashboard.internal.SimulatorControls;
import io.srtl1.dashboard.internal.state.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One browser's stream of server-sent events. Nothing is queued for it: when it is ready it gets
 * the newest frame, and the ones between are never made.
 */
final class Viewer {
  /** A minute of a radar's points is megabytes. In parts, a slow link still shows signs of life. */
  static final int MOST_RADAR_ROWS = 50;

  /** What is new since the last frame. The first starts with the oldest row of the waterfall. */
  record Frame(
      long now,
      @Nullable String sensor,
      boolean first,
      List<Row> rows,
      @Nullable Detail detail,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<TrackRow> trackRows,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ReceivedTracks tracks,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long runBeganAt) {}

  record Report(
      @JsonUnwrapped Status status,
      SimulatorControls.@Nullable Setting controls,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Recalibration recalibration) {}

  private final Sampler sampler;
  private final @Nullable SimulatorControls controls;
  private final OutputStream out;
  private @Nullable String sensor;
  private @Nullable Status sentStatus;
  private @Nullable Detail sentDetail;
  private @Nullable ReceivedTracks sentTracks;
  private long sentRowsTo = Long.MIN_VALUE;
  private long sentTrackRowsTo = Long.MIN_VALUE;
  private boolean first = true;

  /** With no sensor, it follows whichever is heard from. */
  Viewer(
      Sampler sampler,
      @Nullable SimulatorControls controls,
      @Nullable String sensor,
      OutputStream out) {
    this.sampler = sampler;
    this.controls = controls;
    this.sensor = sensor;
    this.out = out;
  }

  /** Sends what is new, and blocks while the browser is not reading. */
  @SuppressWarnings("ReferenceEquality") // each sample is a new object
  void update(long now) throws IOException {
    Status status = sampler.status();
    if (status != sentStatus) {
      send(
          "status",
          controls == null
              ? new Report(status, null, null)
              : new Report(status, controls.get(), controls.recalibration()));
      sentStatus = status;
    }
    if (sensor == null) {
      sensor = sampler.defaultSensor(now).orElse(null);
    }
    SensorHistory history =
        Optional.ofNullable(sensor)
            .flatMap(id -> sampler.watch(id, now))
            .orElseGet(SensorHistory::new);
    List<Row> rows = firstPart(history.rowsAfter(sentRowsTo));
    List<TrackRow> trackRows = history.trackRowsAfter(sentTrackRowsTo);
    Detail detail = history.detail();
    ReceivedTracks tracks = history.tracks();
    send(
        "frame",
        new Frame(
            now,
            sensor,
            first,
            rows,
            detail == sentDetail ? null : detail,
            trackRows,
            tracks == sentTracks ? null : tracks,
            history.runBeganAt()));
    out.flush();
    sentRowsTo = end(rows, sentRowsTo);
    sentTrackRowsTo = end(trackRows, sentTrackRowsTo);
    sentDetail = detail;
    sentTracks = tracks;
    first = false;
  }

  private static List<Row> firstPart(List<Row> rows) {
    boolean radar =
        rows.stream()
            .flatMap(row -> row.detections().stream())
            .anyMatch(point -> point.cell() != null);
    return radar && rows.size() > MOST_RADAR_ROWS ? rows.subList(0, MOST_RADAR_ROWS) : rows;
  }

  private static long end(List<? extends LastMinute.Timed> rows, long otherwise) {
    return rows.isEmpty() ? otherwise : rows.get(rows.size() - 1).at();
  }

  private void send(String name, Object data) throws IOException {
    String event = "event: " + name + "\ndata: " + PageJson.of(data) + "\n\n";
    out.write(event.getBytes(UTF_8));
  }
}
