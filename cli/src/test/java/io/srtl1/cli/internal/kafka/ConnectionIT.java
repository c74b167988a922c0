package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the commands say and do as they connect. */
class ConnectionIT {
  private final TestBroker broker = TestBroker.fresh();
  private final String topic = broker.topics().snapshots();

  @Test
  @Tag("slow")
  void aMissingTopicIsCreatedAsAskedOrElseNamed() throws Exception {
    assertThat(broker.srtl1("simulate", "--count", 1, "--replication-factor", 2).failure(1))
        .contains("has no topic " + topic, "refused to create it");

    broker.srtl1("simulate", "--count", 1, "--partitions", 2).finish().ok();
    assertThat(broker.partitions(topic)).isEqualTo(2);
  }

  @Test
  void anUnreachableBrokerIsNamed() {
    String nobody = "127.0.0.1:" + Program.freePort();

    assertThat(
            Program.srtl1("tail", "--bootstrap-server", nobody, "--connect-timeout", 1).failure(1))
        .contains(nobody + " could not be reached in 1 s");
  }

  @Test
  void aWebServerIsNotTakenForABroker() throws IOException {
    try (WebServer web = WebServer.start(WebServer.LOOPBACK, 0, config -> {})) {
      assertThatThrownBy(Cluster.at(URI.create(web.url()).getAuthority())::prepare)
          .hasMessageContaining("some other kind of server");
    }
  }
}
