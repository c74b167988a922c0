package io.srtl1.processor.internal;

import static java.util.stream.Collectors.toSet;
import static org.apache.kafka.streams.CloseOptions.GroupMembershipOperation.LEAVE_GROUP;
import static org.apache.kafka.streams.StreamsConfig.APPLICATION_ID_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.NUM_STREAM_THREADS_CONFIG;

import com.codahale.metrics.jmx.JmxReporter;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.metrics.Metric;
import io.srtl1.processor.internal.metrics.Metrics;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running topology: its start, its health and its end. */
public final class Processor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Processor.class);
  private static final Duration TIME_TO_COMMIT = Duration.ofSeconds(25);
  private static final Duration TIME_WITHOUT_BROKER = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final Metrics metrics = new Metrics(Rejection.reasons());
  private final RegistryGate gate = new RegistryGate();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final KafkaStreams streams;
  private final ClusterWatch watch;
  private final JmxReporter jmx;
  private volatile boolean hasRun;

  private Processor(Cluster cluster, Detector detector, Map<String, Object> properties) {
    this.cluster = cluster;
    StreamsConfig wanted = new StreamsConfig(properties);
    RecordLimits limits;
    try (Admin admin = cluster.admin()) {
      limits = RecordLimits.of(admin, cluster, wanted);
    }
    properties.put("producer.batch.size", (int) limits.batchBytes(wanted));
    Topology topology = RadarTopology.of(cluster, detector, limits, gate, metrics);
    streams = new KafkaStreams(topology, new StreamsConfig(properties));
    streams.setStateListener(this::onStateChange);
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    watch = new ClusterWatch(cluster, wanted.getString(APPLICATION_ID_CONFIG), this::partitions);
    metrics.gauge(Metric.READY, () -> health().ready() ? 1 : 0);
    metrics.gauge(Metric.LAG, watch::lag);
    metrics.gauge(Metric.PARTITIONS, () -> partitions().size());
    metrics.gauge(Metric.STREAM_THREADS, () -> streams.metadataForLocalThreads().size());
    jmx = metrics.startJmx();
  }

  /** Creates missing topics and starts. The processor is ready a moment later. */
  public static Processor start(Cluster cluster, Detector detector, ProcessorSettings settings)
      throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.detections().name(), cluster.deadLetters());
    Map<String, Object> properties = StreamsProperties.of(cluster, detector, settings);
    Processor processor = cluster.make(() -> new Processor(cluster, detector, properties));
    describe(detector, properties);
    processor.streams.start();
    processor.watch.start();
    return processor;
  }

  public Health health() {
    State state = streams.state();
    if (ended.isDone()) {
      return ended.isCompletedExceptionally() ? Health.FAILED : Health.STOPPED;
    } else if (!watch.reachable()) {
      return Health.WAITING_FOR_BROKER;
    } else if (gate.holding()) {
      return Health.WAITING_FOR_REGISTRY;
    } else if (state == State.RUNNING) {
      return Health.RUNNING;
    }
    return hasRun ? Health.REBALANCING : Health.STARTING;
  }

  /** Every {@link Metric}, in the Prometheus text format. */
  public String metricsText() {
    return metrics.prometheusText();
  }

  /** Completes on {@link #close}, or with an {@link IOException} if the stream dies first. */
  public CompletionStage<Void> ended() {
    return ended.minimalCompletionStage();
  }

  /** Commits, and hands the partitions to the other instances. */
  @Override
  public void close() {
    ended.complete(null);
    gate.release();
    Duration patience = watch.reachable() ? TIME_TO_COMMIT : TIME_WITHOUT_BROKER;
    watch.close();
    if (!streams.close(CloseOptions.groupMembershipOperation(LEAVE_GROUP).withTimeout(patience))) {
      LOG.warn("Stopped without a last commit; the next run repeats what was not committed.");
    }
    jmx.close();
  }

  private static void describe(Detector detector, Map<String, Object> properties) {
    for (AntennaArray array : detector.arrays()) {
      LOG.info("Array {}", Text.printable(array.toString()));
    }
    LOG.info("Solver {}", detector.settings());
    LOG.info("Kernel {}", Estimator.kernel());
    LOG.info(
        "Application {}, {}, threads {}",
        properties.get(APPLICATION_ID_CONFIG),
        StreamsProperties.exactlyOnce(properties) ? "exactly once" : "at least once",
        properties.get(NUM_STREAM_THREADS_CONFIG));
  }

  private Set<TopicPartition> partitions() {
    return streams.metadataForLocalThreads().stream()
        .flatMap(thread -> thread.activeTasks().stream())
        .flatMap(task -> task.topicPartitions().stream())
        .collect(toSet());
  }

  private void onStateChange(State next, State previous) {
    if (next == State.REBALANCING) {
      metrics.rebalance();
    } else if (next == State.RUNNING && !hasRun) {
      hasRun = true;
      LOG.info("Processing {} into {}.", cluster.snapshots().name(), cluster.detections().name());
    } else if (next == State.ERROR) {
      ended.completeExceptionally(new IOException("Kafka Streams stopped with an error."));
    }
  }

  /** A new thread starts from the last commit, which mends only a passing fault. */
  private StreamThreadExceptionResponse onThreadDeath(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (isPassing(cause) && !ended.isDone()) {
        LOG.warn("{} Trying again.", cluster.explain(thrown).getMessage());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      } else if (cause instanceof MissingSourceTopicException) {
        return fail(new IOException("The topic " + cluster.snapshots().name() + " is gone."));
      } else if (cause instanceof UncheckedIOException refusal) {
        return fail(Objects.requireNonNull(refusal.getCause()));
      }
    }
    return fail(cluster.explain(thrown));
  }

  /** What a time-out or a change of leader can leave behind, and Streams takes as fatal. */
  private static boolean isPassing(Throwable cause) {
    return cause instanceof TimeoutException
        || cause instanceof InvalidTxnStateException
        || cause instanceof TransactionAbortableException
        || cause instanceof InvalidPidMappingException
        || cause instanceof OutOfOrderSequenceException;
  }

  private StreamThreadExceptionResponse fail(IOException why) {
    ended.completeExceptionally(why);
    return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }
}
