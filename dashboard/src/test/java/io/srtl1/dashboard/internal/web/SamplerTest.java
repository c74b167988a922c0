package io.srtl1.dashboard.internal.web;

import static io.srtl1.dashboard.internal.Events.LINE;
import static io.srtl1.dashboard.internal.Events.cell;
import static io.srtl1.dashboard.internal.Events.received;
import static io.srtl1.dashboard.internal.Events.tracks;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.Snapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final long START = 1_000_000;

  private final KnownArrays arrays = new KnownArrays(List.of(LINE));
  private final Monitor monitor = new Monitor(arrays, START);
  private final List<Long> fetched = new ArrayList<>();
  private final Beamformer beamformer = new Beamformer(arrays, this::snapshotOfSensorA);
  private final Sampler sampler = new Sampler(monitor, beamformer, START);

  @Test
  void itKeepsOneEventATickForAMinuteAndFetchesOnlyForAViewer() {
    long now = START;
    for (int n = 0; n < 70_000; n++, now++) {
      monitor.event(received("a", n, now), now);
      monitor.tracks(tracks("a", n, 1), now);
      if (now % Sampler.PERIOD_MS == 0) {
        sampler.tick(now);
      }
    }
    assertThat(fetched).isEmpty();

    SensorHistory channel = sampler.watch("a", now).orElseThrow();
    assertThat(channel.rowsAfter(0)).hasSize(601);
    assertThat(channel.trackRowsAfter(0)).hasSize(601);
    sampler.tick(now);
    sampler.tick(now + Sampler.PERIOD_MS);
    assertThat(fetched).containsExactly(69_999L);
  }

  @Test
  void aSensorWithNoTracksOrRangesKeepsTheReleasedKeys() throws IOException {
    monitor.event(received("a", 0, START), START);
    sampler.watch("a", START);
    sampler.tick(START);

    JsonNode frame = frames("a", START, 1).get(0);
    assertThat(frame.fieldNames())
        .toIterable()
        .containsExactly("now", "sensor", "first", "rows", "detail");
    assertThat(frame.get("detail").fieldNames())
        .toIterable()
        .containsExactly(
            "row",
            "arrayName",
            "settings",
            "rangeM",
            "unexplained",
            "noiseVariance",
            "sparse",
            "beam");
  }

  @Test
  void aRadarsWaterfallIsSentInParts() throws IOException {
    for (int n = 0; n < 3 * (Viewer.MOST_RADAR_ROWS + 7); n++) {
      monitor.event(cell(n, START + n / 3), START);
      if (n % 3 == 2) {
        sampler.tick(START + n);
      }
    }
    assertThat(frames("radar", START + 1000, 3))
        .map(frame -> frame.get("rows").size())
        .containsExactly(Viewer.MOST_RADAR_ROWS, 7, 0);
  }

  @Test
  void aFetchThatFailedIsTriedAgainLater() {
    monitor.event(received("b", 3, START), START);
    sampler.watch("b", START);
    sampler.tick(START);
    sampler.tick(START + Sampler.PERIOD_MS);
    sampler.tick(START + SensorHistory.RETRY_MS);
    assertThat(fetched).containsExactly(3L, 3L);
  }

  @Test
  void aSensorBeyondThoseWithAHistoryCanBeWatched() {
    for (int n = 0; n < 2 * Sampler.HISTORIES; n++) {
      monitor.event(received("sensor " + n, 0, START), START);
    }
    monitor.event(received("z", 7, START), START);
    sampler.tick(START);
    SensorHistory channel = sampler.watch("z", START).orElseThrow();
    sampler.tick(START + Sampler.PERIOD_MS);
    assertThat(channel.detail().row().sequence()).isEqualTo("7");
    assertThat(sampler.watch("never heard", START)).isEmpty();
  }

  @Test
  void theBeamformerPeaksAtTheSourceWithItsAmplitude() {
    Trace beam = beamformer.trace(received("a", 1, START));
    assertThat(beam.anglesDeg()).endsWith(30);
    assertThat(beam.levelsDb()).endsWith(20);
    assertThat(beam.levelsDb()[0]).isLessThan(-100);
  }

  @Test
  void itWillNotBeamformAnotherSnapshotOrWithAnotherArray() {
    assertThat(beamformer.trace(received("b", 1, START)).absence()).contains("cannot be fetched");
    ReceivedEvent recalibrated = received("a", 1, START);
    recalibrated.event().setArrayFingerprint("another");
    assertThat(beamformer.trace(recalibrated).absence()).contains("--array");
  }

  private List<JsonNode> frames(String sensor, long now, int count) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Viewer viewer = new Viewer(sampler, null, sensor, out);
    List<JsonNode> frames = new ArrayList<>();
    while (frames.size() < count) {
      viewer.update(now);
      String sent = out.toString(UTF_8);
      frames.add(new ObjectMapper().readTree(sent.substring(sent.lastIndexOf("data: ") + 6)));
    }
    return frames;
  }

  private Optional<Snapshot> snapshotOfSensorA(Origin origin) {
    fetched.add(origin.offset());
    return Optional.of(
        Snapshot.newBuilder()
            .setSensorId("a")
            .setSequence(origin.offset())
            .setCapturedAt(Instant.ofEpochMilli(origin.offset()))
            .setIq(List.of(10f, 0f, 0f, -10f, -10f, 0f, 0f, 10f))
            .build());
  }
}
