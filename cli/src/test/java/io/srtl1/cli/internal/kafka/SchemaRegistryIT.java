package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.support.Program;
import io.srtl1.cli.internal.support.TestBroker;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.Processor;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SchemaRegistryIT {
  private final TestBroker broker = TestBroker.fresh();

  @Test
  void anOutageDelaysRecordsAndLosesNone() throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      String url = registry.url();
      Cluster cluster =
          Cluster.at(broker.bootstrapServer(), broker.topics(), Map.of("schema.registry.url", url));
      Traffic.publish(cluster, 0, 10);
      Traffic.publish(broker.cluster(), 10, 20);
      registry.fail(503);

      try (Program process =
          broker.srtl1("process", "--array", Traffic.ARRAY_FILE, "--schema-registry", url)) {
        process.awaitOutput("HTTP 503");
        registry.recover();
        assertThat(Traffic.read(cluster, cluster.detections().name(), 20))
            .hasSize(20)
            .allSatisfy(record -> assertThat(record.value()).startsWith(0, 0, 0, 0, 3));
        process.terminate().ok();
        assertThat(process.err()).doesNotContain(StandInRegistry.PASSWORD);
      }

      registry.fail(503);
      Map<String, String> environment = Map.of("SRTL1_SCHEMA_REGISTRY", url);
      try (Program tail =
          broker.srtl1(environment, "tail", "--from-beginning", "--max-records", 20)) {
        tail.awaitOutput("Records wait");
        registry.recover();
        assertThat(tail.finish().ok().lines()).hasSize(20).doesNotHaveDuplicates();
        assertThat(tail.err()).doesNotContain(StandInRegistry.PASSWORD);
      }
    }
  }

  @Test
  void aDeniedReadEndsTheProcessorAndLeavesTheSnapshotsForItsSuccessor() throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      Cluster cluster = broker.cluster(Map.of("schema.registry.url", registry.url()));
      Traffic.publish(cluster, 0, 5);
      registry.hideEverything();

      try (Processor denied = Traffic.process(cluster)) {
        assertThat(denied.ended())
            .failsWithin(Program.PATIENCE)
            .withThrowableOfType(ExecutionException.class)
            .withMessageContaining("give the user read access");
      }
      registry.recover();
      try (Processor allowed = Traffic.process(cluster)) {
        assertThat(Traffic.read(cluster, cluster.detections().name(), 5)).hasSize(5);
        assertThat(allowed.ended()).isNotDone();
      }
    }
  }

  @Test
  void aWrongPathEndsACommandAtTheStart() throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      Program tail = broker.srtl1("tail", "--schema-registry", registry.url() + "/wrong");

      assertThat(Traffic.failure(tail, 1))
          .contains(registry.bareUrl() + "/wrong does not answer as a schema registry")
          .doesNotContain(StandInRegistry.PASSWORD);
    }
  }
}
