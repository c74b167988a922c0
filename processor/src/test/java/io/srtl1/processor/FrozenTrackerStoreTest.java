package io.srtl1.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Needs;
import io.srtl1.tracking.TrackerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

/**
 * The store of release 2.0 (750defd) in mid-frame: a radar's state, and two cells that wait. A line
 * is a key and its value, in hex. Never change the file: add a version instead.
 */
class FrozenTrackerStoreTest {
  private static final Path STORE = Path.of("src/test/resources/frozen/tracker-store-2.txt");
  private static final Path RECORDING =
      Needs.ROOT.resolve("recordings/src/test/resources/answers-2.0/radar.avro");

  /** The store had taken the recording's events before this one, which is in frame 14. */
  private static final long NEXT_SEQUENCE = 103;

  @Test
  void theWaitingFrameIsCompletedAndTheIdsGoOn() throws IOException {
    List<TrackEvent> scans = new ArrayList<>();
    StreamsBuilder builder = new StreamsBuilder();
    TrackingStage.of(TrackerSettings.defaults())
        .tracks(builder.stream("in", Consumed.with(Serdes.String(), RadarSerdes.detections())))
        .foreach((sensor, scan) -> scans.add(scan));

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      KeyValueStore<byte[], byte[]> store = driver.getKeyValueStore("tracker");
      for (String line : Files.readAllLines(STORE)) {
        String[] hex = line.split(" ", 2);
        store.put(HexFormat.of().parseHex(hex[0]), HexFormat.of().parseHex(hex[1]));
      }
      driver
          .createInputTopic("in", new StringSerializer(), RadarSerdes.detections().serializer())
          .pipeValueList(laterEvents());
    }

    assertThat(scans)
        .extracting(TrackEvent::getScan)
        .containsExactlyElementsOf(LongStream.range(14, 30).boxed().toList());
    assertThat(scans.get(0).getEventCount()).isEqualTo(laterEvents().get(0).getCellCount());
    assertThat(scans.get(0).getTracks())
        .extracting(TrackedTarget::getTrackId)
        .containsExactly(2L, 3L, 4L);
    assertThat(scans.get(15).getTracks())
        .extracting(TrackedTarget::getTrackId)
        .containsExactly(2L, 3L);
  }

  private static List<DetectionEvent> laterEvents() throws IOException {
    List<DetectionEvent> events = new ArrayList<>();
    try (RecordingReader reader = RecordingReader.open(RECORDING)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        if (entry.event() != null && entry.event().getSequence() >= NEXT_SEQUENCE) {
          events.add(entry.event());
        }
      }
    }
    return events;
  }
}
