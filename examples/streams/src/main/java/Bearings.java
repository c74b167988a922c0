import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.processor.DetectionStage;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;

/** A topology that turns snapshots into lines of text, run with no broker. */
public final class Bearings {
  private static final Serde<String> TEXT = Serdes.String();

  static Topology topology(Detector detector) {
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, Snapshot> snapshots =
        builder.stream("snapshots", Consumed.with(TEXT, RadarSerdes.snapshots()));

    DetectionStage<String> stage = DetectionStage.of(snapshots, detector);

    stage
        .events()
        .flatMapValues(DetectionEvent::getDetections)
        .mapValues(source -> "%+.1f degrees".formatted(source.getAngleDeg()))
        .to("bearings", Produced.with(TEXT, TEXT));
    stage
        .rejections()
        .mapValues(rejected -> rejected.reason() + ": " + rejected.detail())
        .to("problems", Produced.with(TEXT, TEXT));
    return builder.build();
  }

  public static void main(String[] args) {
    AntennaArray array = AntennaArray.builder("line").positions(0, 1, 2, 3, 4, 5, 6, 7).build();
    Detector detector = new Detector(List.of(array), Settings.defaults());
    List<Float> wave = List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f, 1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f);

    try (TopologyTestDriver driver = new TopologyTestDriver(topology(detector))) {
      TestInputTopic<String, Snapshot> input =
          driver.createInputTopic(
              "snapshots", TEXT.serializer(), RadarSerdes.snapshots().serializer());
      input.pipeInput("roof", snapshot(0, wave));
      input.pipeInput("roof", snapshot(1, wave.subList(0, 6))); // five elements are missing

      for (String topic : List.of("bearings", "problems")) {
        driver
            .createOutputTopic(topic, TEXT.deserializer(), TEXT.deserializer())
            .readKeyValuesToList()
            .forEach(line -> System.out.println(line.key + ": " + line.value));
      }
    }
  }

  private static Snapshot snapshot(long sequence, List<Float> iq) {
    return Snapshot.newBuilder()
        .setSensorId("roof")
        .setSequence(sequence)
        .setCapturedAt(Instant.now())
        .setIq(iq)
        .build();
  }
}
