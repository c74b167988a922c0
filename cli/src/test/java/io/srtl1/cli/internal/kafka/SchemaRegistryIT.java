package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.internal.support.StandInRegistry;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.util.Map;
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
      SampleTraffic.publish(cluster, 0, 10);
      SampleTraffic.publish(broker.cluster(), 10, 20);
      registry.fail(503);

      try (Program process =
          broker.srtl1("process", "--array", SampleTraffic.ARRAY_FILE, "--schema-registry", url)) {
        process.awaitOutput("HTTP 503");
        registry.recover();
        assertThat(SampleTraffic.read(cluster, cluster.detections().name(), 20))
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
  void aWrongPathEndsACommandAtTheStart() throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      Program tail = broker.srtl1("tail", "--schema-registry", registry.url() + "/wrong");

      assertThat(tail.failure(1))
          .contains(registry.bareUrl() + "/wrong does not answer as a schema registry")
          .doesNotContain(StandInRegistry.PASSWORD);
    }
  }
}
