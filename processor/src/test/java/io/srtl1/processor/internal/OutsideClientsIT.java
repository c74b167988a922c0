package io.srtl1.processor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OutsideClientsIT {
  private static final Path EXAMPLES = Needs.ROOT.resolve("examples/python");
  private static final Path FROZEN = Needs.ROOT.resolve("schemas/src/test/resources/frozen/1.0");

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();
  private final String server = broker.bootstrapServer();

  @Test
  void thePythonExamplesFindTheirSource() throws IOException {
    Path python = Needs.python("confluent_kafka", "avro");

    try (SnapshotProcessor unused = TrafficProcessor.start(cluster);
        Program consumer =
            Program.start(
                python, EXAMPLES.resolve("consume.py"), server, cluster.detections().name())) {
      Program.start(python, EXAMPLES.resolve("produce.py"), server, cluster.snapshots().name())
          .finish()
          .ok();

      assertThat(consumer.awaitOutput("'python' 9 ").terminate().out().lines())
          .hasSize(10)
          .allMatch(line -> line.matches("'python' \\d \\[(29\\.[7-9]|30\\.[0-3])[],].*"));
    }
  }

  @Test
  void kcatWritesRecordsAndReadsKeysAndHeaders(@TempDir Path folder) throws IOException {
    Path kcat = Needs.program("kcat");
    Path good =
        Files.write(folder.resolve("good"), cluster.snapshots().encode(SampleTraffic.snapshot(0)));
    Path json = Files.writeString(folder.resolve("json"), "{\"iq\": []}");
    Path confluent = FROZEN.resolve("Snapshot.confluent.bin");

    try (SnapshotProcessor unused = TrafficProcessor.start(cluster)) {
      Program.start(
              kcat,
              "-P",
              "-b",
              server,
              "-t",
              cluster.snapshots().name(),
              "-p",
              2,
              "-k",
              "mast",
              json,
              confluent,
              good)
          .finish()
          .ok();

      assertThat(consume(kcat, cluster.detections().name(), 1))
          .isEqualTo("mast srtl1.source.partition=2,srtl1.source.offset=2\n");
      assertThat(consume(kcat, cluster.deadLetters(), 2))
          .containsSubsequence("srtl1.reason=json-text", "srtl1.reason=no-registry");
    }
  }

  private String consume(Path kcat, String topic, int count) {
    return Program.start(kcat, "-C", "-b", server, "-t", topic, "-c", count, "-f", "%k %h\\n")
        .finish()
        .ok();
  }
}
