package io.srtl1.dashboard.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.srtl1.dashboard.internal.Recalibration;
import io.srtl1.dashboard.internal.SimulatorControls;
import io.srtl1.dashboard.internal.state.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * One browser's stream of server-sent events. Nothing is queued for it: when it is ready it gets
 * the newest frame, and the ones between are never made.
 */
final class Viewer {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(new SimpleModule().addSerializer(IndexedRecord.class, new AvroFields()));

  /** What is new since the last frame. The first holds the whole waterfall. */
  record Frame(
      long now, @Nullable String sensor, boolean first, List<Row> rows, @Nullable Detail detail) {}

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
  private long sentRowsTo = Long.MIN_VALUE;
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
    Optional<SensorHistory> channel =
        Optional.ofNullable(sensor).flatMap(id -> sampler.watch(id, now));
    List<Row> rows = channel.map(samples -> samples.rowsAfter(sentRowsTo)).orElse(List.of());
    Detail detail = channel.map(SensorHistory::detail).orElse(null);
    send("frame", new Frame(now, sensor, first, rows, detail == sentDetail ? null : detail));
    out.flush();
    sentRowsTo = rows.isEmpty() ? sentRowsTo : rows.get(rows.size() - 1).at();
    sentDetail = detail;
    first = false;
  }

  private void send(String name, Object data) throws IOException {
    String event = "event: " + name + "\ndata: " + JSON.writeValueAsString(data) + "\n\n";
    out.write(event.getBytes(UTF_8));
  }
}
