package io.srtl1.kafka.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.stream.Collectors.toMap;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The start of every Kafka command: reach the broker, then make sure of the topics. */
final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
  private static final Duration TOPIC_TIMEOUT = Duration.ofSeconds(60);
  private static final long PAUSE_MS = 100;
  private static final int USUAL_REPLICAS = 3;
  private static final int DEAD_LETTER_MARGIN = 1 << 20;

  private final ClusterSettings settings;
  private final boolean withTls;
  private final Supplier<Admin> admins;
  private final Failures failures;
  private long deadline;

  TopicSetup(ClusterSettings settings, boolean withTls, Supplier<Admin> admins, Failures failures) {
    this.withTls = withTls;
    this.settings = settings;
    this.admins = admins;
    this.failures = failures;
  }

  void ensure(List<String> topics) throws IOException {
    try {
      awaitPort();
      Admin admin = admins.get();
      try {
        int brokers = awaitBrokers(admin);
        setDeadline(TOPIC_TIMEOUT);
        for (String topic : topics) {
          ensure(admin, topic, brokers);
        }
      } finally {
        admin.close(Duration.ZERO);
      }
    } catch (InterruptedException e) {
      throw stopped();
    } catch (KafkaException e) {
      throw failures.explain(e);
    }
  }

  /** A user who may only write or describe a topic sees it too. */
  void checkReadable(String topic) throws IOException {
    setDeadline(TOPIC_TIMEOUT);
    Admin admin = admins.get();
    try {
      DescribeTopicsOptions withRights =
          new DescribeTopicsOptions().includeAuthorizedOperations(true);
      for (TopicDescription found :
          get(admin.describeTopics(List.of(topic), withRights).allTopicNames()).values()) {
        // A broker that does not tell gives null, or not even the right that was just used.
        Set<AclOperation> rights = found.authorizedOperations();
        if (rights != null && !rights.isEmpty() && !rights.contains(AclOperation.READ)) {
          throw failures.ofBroker("does not let this user read the topic " + topic);
        }
      }
    } catch (InterruptedException e) {
      throw stopped();
    } catch (KafkaException e) {
      throw failures.explain(e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static InterruptedIOException stopped() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("Stopped while waiting for the Kafka broker.");
  }

  private void awaitPort() throws IOException, InterruptedException {
    setDeadline(settings.connectTimeout());
    PortProbe.Finding found;
    do {
      found = PortProbe.probe(settings.bootstrapServers(), withTls);
    } while (found.compareTo(PortProbe.Finding.CLOSED) <= 0 && pause());
    String problem =
        switch (found) {
          case OPEN -> null;
          case TLS -> "expects TLS; set security.protocol to SSL or SASL_SSL in --config";
          case NOT_KAFKA -> "is some other kind of server; check the port";
          case UNKNOWN_HOST -> "could not be reached: its host name is unknown";
          case CLOSED ->
              "could not be reached in %s s; start one with 'srtl1 broker', or set --bootstrap-server"
                  .formatted(settings.connectTimeout().toSeconds());
        };
    if (problem != null) {
      throw failures.ofBroker(problem);
    }
  }

  /** The time starts anew: a broker that has only just opened its port needs some of it. */
  private int awaitBrokers(Admin admin) throws IOException, InterruptedException {
    setDeadline(settings.connectTimeout());
    do {
      try {
        int brokers = get(admin.describeCluster().nodes()).size();
        if (brokers > 0) {
          return brokers;
        }
      } catch (RetriableException e) {
        LOG.debug("No answer from the broker yet.");
      }
    } while (pause());
    throw failures.ofBroker(
        "takes connections but does not answer; check security.protocol in --config, and"
            + " that the address it advertises can be reached");
  }

  /** Ends when the topic is served, whoever won the race to create the topic. */
  private void ensure(Admin admin, String topic, int brokers)
      throws IOException, InterruptedException {
    do {
      try {
        TopicDescription found =
            get(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic);
        if (found != null && isServed(admin, found)) {
          return;
        }
      } catch (UnknownTopicOrPartitionException missing) {
        create(admin, topic, brokers);
      } catch (AuthorizationException e) {
        throw failures.ofBroker("denies this user access to the topic " + topic);
      } catch (RetriableException e) {
        LOG.debug("No answer about {} yet.", topic);
      }
    } while (pause());
    throw failures.ofBroker("has no leader for the topic " + topic);
  }

  /**
   * Asks the leaders themselves. One that is named but has no log yet refuses a producer's first
   * batch and may take its second, after which the first is out of order for ever.
   */
  private boolean isServed(Admin admin, TopicDescription topic) throws InterruptedException {
    Map<TopicPartition, OffsetSpec> led =
        topic.partitions().stream()
            .filter(partition -> partition.leader() != null)
            .map(partition -> new TopicPartition(topic.name(), partition.partition()))
            .collect(toMap(partition -> partition, partition -> OffsetSpec.latest()));
    return !get(admin.listOffsets(led).all()).isEmpty();
  }

  private void create(Admin admin, String topic, int brokers)
      throws IOException, InterruptedException {
    short replicas =
        Objects.requireNonNullElse(
            settings.replicationFactor(), (short) Math.min(USUAL_REPLICAS, brokers));
    boolean arrays = settings.topics().hasArrayTopic() && topic.equals(settings.topics().arrays());
    NewTopic request = new NewTopic(topic, arrays ? 1 : settings.partitions(), replicas);
    if (arrays) {
      request.configs(ArrayTopic.SETTINGS);
    } else if (topic.equals(settings.topics().deadLetters())) {
      // A dead letter holds a whole input record, and more.
      long input = TopicLimit.bytes(admin, settings.topics().snapshots());
      long room = Math.min(Integer.MAX_VALUE, input + DEAD_LETTER_MARGIN);
      request.configs(Map.of(MAX_MESSAGE_BYTES_CONFIG, Long.toString(room)));
    }
    try {
      get(admin.createTopics(List.of(request)).all());
      LOG.info(
          "Created the topic {} (partitions {}, replicas {}).",
          topic,
          request.numPartitions(),
          replicas);
    } catch (TopicExistsException | RetriableException e) {
      LOG.debug("{} may exist by now.", topic);
    } catch (AuthorizationException e) {
      throw failures.ofBroker("has no topic " + topic + ", and this user may not create it");
    } catch (KafkaException e) {
      throw failures.ofBroker(
          "has no topic " + topic + ", and refused to create it (" + failures.detail(e) + ")");
    }
  }

  private <T> T get(Future<T> answer) throws InterruptedException {
    try {
      return answer.get(deadline - System.nanoTime(), NANOSECONDS);
    } catch (TimeoutException e) {
      throw new org.apache.kafka.common.errors.TimeoutException(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException known ? known : new KafkaException(e);
    }
  }

  private void setDeadline(Duration time) {
    deadline = System.nanoTime() + time.toNanos();
  }

  /** Waits a moment, and says whether there is time for another try. */
  private boolean pause() throws InterruptedException {
    Thread.sleep(PAUSE_MS);
    return deadline - System.nanoTime() > 0;
  }
}
