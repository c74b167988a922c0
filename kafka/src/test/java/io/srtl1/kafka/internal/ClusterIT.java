package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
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
import org.junit.jupiter.api.Timeout;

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

    assertThat(broker.partitions(topic)).isEqualTo(6);
  }

  @Test
  void aRecordThatTheBrokerRefusesFailsItsSender() throws IOException {
    cluster.prepare(cluster.snapshots().name());
    Sender sender = new Sender(cluster, () -> false);
    byte[] hugeKey = new byte[2 << 20];

    assertThatThrownBy(() -> sender.send(cluster.snapshots(), hugeKey, SampleTraffic.snapshot(0)))
        .hasMessageContaining("max.request.size");
    assertThatThrownBy(sender::close).isInstanceOf(IOException.class);
  }

  @Test
  void aStopEndsTheWaitForABrokerThatIsGone() throws IOException {
    Cluster gone = Cluster.at("127.0.0.1:" + Program.freePort());

    try (Sender sender = new Sender(gone, () -> true)) {
      assertThat(sender.send(gone.snapshots(), null, SampleTraffic.snapshot(0))).isFalse();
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

    assertThat(SampleTraffic.read(cluster, topic, 6000))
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

  @Test
  @Timeout(600)
  void aRecorderPicksUpTheTruthWhenItsTopicAppears() throws Exception {
    Cluster creating = broker.cluster(Map.of("allow.auto.create.topics", "true"));
    creating.prepare(cluster.snapshots().name());
    try (Recorder recorder =
        new Recorder(creating, SampleTraffic.arrays(), false, false, () -> false)) {
      SampleTraffic.publish(creating, 0, 20);

      assertThat(recorder.record(new SampleTraffic.Discard(), 20).truths()).isEqualTo(20);
    }
  }
}
