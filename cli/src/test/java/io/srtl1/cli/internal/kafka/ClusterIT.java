package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.support.Program;
import io.srtl1.cli.internal.support.TestBroker;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.TopicReader;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class ClusterIT {
  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();
  private final String topic = broker.topics().snapshots();

  @Test
  void everyoneWinsARaceToCreateTopics() throws Exception {
    Callable<Void> prepare =
        () -> {
          cluster.prepare(topic, cluster.deadLetters());
          return null;
        };
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<Void> outcome : threads.invokeAll(Collections.nCopies(4, prepare))) {
      outcome.get();
    }
    threads.shutdown();

    assertThat(partitions()).isEqualTo(6);
  }

  @Test
  void aMissingTopicIsCreatedAsAskedOrElseNamed() throws Exception {
    assertThat(
            Traffic.failure(broker.srtl1("simulate", "--count", 1, "--replication-factor", 2), 1))
        .contains("has no topic " + topic, "refused to create it");

    broker.srtl1("simulate", "--count", 1, "--partitions", 2).finish().ok();
    assertThat(partitions()).isEqualTo(2);
  }

  @Test
  void anUnreachableBrokerIsNamed() {
    String nobody = "127.0.0.1:" + Program.freePort();

    assertThat(
            Traffic.failure(
                Program.srtl1("tail", "--bootstrap-server", nobody, "--connect-timeout", 1), 1))
        .contains(nobody + " could not be reached in 1 s");
  }

  @Test
  void aRecordThatTheBrokerRefusesFailsItsSender() throws IOException {
    cluster.prepare(cluster.snapshots().name());
    Sender sender = new Sender(cluster, () -> false);
    byte[] hugeKey = new byte[2 << 20];

    assertThatThrownBy(() -> sender.send(cluster.snapshots(), hugeKey, Traffic.snapshot(0)))
        .hasMessageContaining("max.request.size");
    assertThatThrownBy(sender::close).isInstanceOf(IOException.class);
  }

  @Test
  void aStopEndsTheWaitForABrokerThatIsGone() throws IOException {
    Cluster gone = Cluster.at("127.0.0.1:" + Program.freePort());

    try (Sender sender = new Sender(gone, () -> true)) {
      assertThat(sender.send(gone.snapshots(), null, Traffic.snapshot(0))).isFalse();
    }
  }

  @Test
  void aWebServerIsNotTakenForABroker() throws IOException {
    try (WebServer web = WebServer.start(WebServer.LOOPBACK, 0, config -> {})) {
      assertThatThrownBy(Cluster.at(URI.create(web.url()).getAuthority())::prepare)
          .hasMessageContaining("some other kind of server");
    }
  }

  @Test
  void aBacklogOfManyFetchesIsReadInTimeOrder() throws IOException {
    cluster.prepare(topic);
    long now = System.currentTimeMillis();
    try (Producer<byte[], byte[]> producer = cluster.producer()) {
      for (int i = 0; i < 6000; i++) {
        int partition = Integer.numberOfTrailingZeros(i + 1) % 4;
        var unused =
            producer.send(new ProducerRecord<>(topic, partition, now + i, null, new byte[1000]));
      }
    }

    assertThat(Traffic.read(cluster, topic, 6000))
        .hasSize(6000)
        .map(ConsumerRecord::timestamp)
        .isSorted();
  }

  @Test
  void aReaderFollowsPartitionsThatAreAddedLater() throws Exception {
    Cluster alert =
        Cluster.at(broker.bootstrapServer(), broker.topics(), Map.of("metadata.max.age.ms", "100"));
    alert.prepare(topic);
    try (TopicReader reader = new TopicReader(alert, false, topic);
        Admin admin = alert.admin();
        Producer<byte[], byte[]> producer = alert.producer()) {
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(7))).all().get();
      producer.send(new ProducerRecord<>(topic, 6, null, new byte[1])).get();

      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .until(() -> reader.poll(Duration.ofMillis(100)).count() == 1);
    }
  }

  private int partitions() throws Exception {
    try (Admin admin = cluster.admin()) {
      return admin
          .describeTopics(List.of(topic))
          .allTopicNames()
          .get()
          .get(topic)
          .partitions()
          .size();
    }
  }
}
