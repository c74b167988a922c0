package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.internal.SchemaHistory;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

class PythonConsumerIT {
  private static final Path FROZEN = Needs.ROOT.resolve("schemas/src/test/resources/frozen");

  @Test
  void theExampleReadsEventsOfEveryVersion() throws IOException {
    Path python = Needs.python("confluent_kafka", "avro");
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    String topic = cluster.detections().name();
    cluster.prepare(topic);
    Map<String, Object> where = Map.of("bootstrap.servers", broker.bootstrapServer());
    try (var producer =
        new KafkaProducer<>(where, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (String release : SchemaHistory.RELEASES) {
        byte[] event =
            Files.readAllBytes(FROZEN.resolve(release + "/DetectionEvent.single-object.bin"));
        assertThat(producer.send(new ProducerRecord<>(topic, event)))
            .succeedsWithin(Program.PATIENCE);
      }
    }

    Path script = Needs.ROOT.resolve("examples/python/consume.py");
    try (Program consumer = Program.start(python, script, broker.bootstrapServer(), topic)) {
      consumer.awaitOutput("'mast-\\xe4' 7 [30.5]\n".repeat(SchemaHistory.RELEASES.size()));
      assertThat(consumer.err()).doesNotContain("Skipped");
    }
  }
}
