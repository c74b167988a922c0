package io.srtl1.processor.internal;

import static java.util.stream.Collectors.toSet;
import static org.apache.kafka.streams.CloseOptions.GroupMembershipOperation.LEAVE_GROUP;
import static org.apache.kafka.streams.StreamsConfig.APPLICATION_ID_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.NUM_STREAM_THREADS_CONFIG;

import io.srtl1.kafka.internal.Cluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.LongConsumer;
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
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs any topology: its start, its health, its metrics and its end. */
public final class StreamsRunner implements Monitored, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
  private static final Duration TIME_TO_COMMIT = Duration.ofSeconds(25);
  private static final Duration TIME_WITHOUT_BROKER = Duration.ofSeconds(3);

  private static final MetricFamily LAG =
      new MetricFamily(
          "srtl1_consumer_lag_records", "Records past the committed offsets of this instance.");
  private static final MetricFamily PARTITIONS =
      new MetricFamily("srtl1_assigned_partitions", "Input partitions that this instance reads.");
  private static final MetricFamily THREADS =
      new MetricFamily("srtl1_stream_threads", "Live stream threads.");
  private static final MetricFamily REBALANCES =
      new MetricFamily("srtl1_rebalances_total", "Rebalances, the one at the start included.");

  private final Cluster cluster;
  private final StreamsApplication application;
  private final ProgramMetrics metrics = new ProgramMetrics();
  private final LongConsumer rebalances = metrics.counter(REBALANCES);
  private final RegistryGate gate = new RegistryGate();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final KafkaStreams streams;
  private final ClusterWatch watch;
  private final Runnable stopJmx;
  private volatile boolean hasRun;

  private StreamsRunner(Cluster cluster, StreamsApplication application) {
    this.cluster = cluster;
    this.application = application;
    StreamsConfig config = new StreamsConfig(application.properties());
    String group = config.getString(APPLICATION_ID_CONFIG);
    streams = new KafkaStreams(application.topology(gate, metrics), config);
    streams.setStateListener(this::onStateChange);
    streams.setUncaughtExceptionHandler(this::onThreadDeath);
    watch = new ClusterWatch(cluster, application.outputs(), group, this::partitions);
    metrics.gauge(READY, () -> health().ready() ? 1 : 0);
    metrics.gauge(LAG, watch::lag);
    metrics.gauge(PARTITIONS, () -> partitions().size());
    metrics.gauge(THREADS, () -> streams.metadataForLocalThreads().size());
    stopJmx = metrics.startJmx();
    LOG.info(
        "Application {}, {}, threads {}",
        group,
        StreamsProperties.exactlyOnce(config.originals()) ? "exactly once" : "at least once",
        config.getInt(NUM_STREAM_THREADS_CONFIG));
  }

  /** Call {@link Cluster#prepare} for its topics first. The application is ready a moment later. */
  public static StreamsRunner start(Cluster cluster, StreamsApplication application) {
    StreamsRunner runner = cluster.make(() -> new StreamsRunner(cluster, application));
    runner.streams.start();
    runner.watch.start();
    return runner;
  }

  @Override
  public Health health() {
    State state = streams.state();
    if (ended.isDone()) {
      return ended.isCompletedExceptionally() ? Health.FAILED : Health.STOPPED;
    } else if (!watch.reachable() || application.waitsForBroker()) {
      return Health.WAITING_FOR_BROKER;
    } else if (gate.holding()) {
      return Health.WAITING_FOR_REGISTRY;
    } else if (state == State.RUNNING) {
      return Health.RUNNING;
    }
    return hasRun ? Health.REBALANCING : Health.STARTING;
  }

  @Override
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
    Duration timeout = watch.reachable() ? TIME_TO_COMMIT : TIME_WITHOUT_BROKER;
    watch.close();
    if (!streams.close(CloseOptions.groupMembershipOperation(LEAVE_GROUP).withTimeout(timeout))) {
      LOG.warn("Stopped without a last commit; the next run repeats what was not committed.");
    }
    stopJmx.run();
  }

  private Set<TopicPartition> partitions() {
    return streams.metadataForLocalThreads().stream()
        .flatMap(thread -> thread.activeTasks().stream())
        .flatMap(task -> task.topicPartitions().stream())
        .collect(toSet());
  }

  private void onStateChange(State next, State previous) {
    if (next == State.REBALANCING) {
      rebalances.accept(1);
    } else if (next == State.RUNNING && !hasRun) {
      hasRun = true;
      LOG.info("Processing {} into {}.", application.inputs().get(0), application.outputs().get(0));
    } else if (next == State.ERROR) {
      ended.completeExceptionally(new IOException("Kafka Streams stopped with an error."));
    }
  }

  /** A new thread starts from the last commit, which mends only a transient fault. */
  private StreamThreadExceptionResponse onThreadDeath(Throwable thrown) {
    // Streams throws it again after this, which would print a stack trace.
    Thread.currentThread().setUncaughtExceptionHandler((thread, reported) -> {});
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (isTransient(cause) && !ended.isDone()) {
        LOG.warn("{} Trying again.", cluster.explain(thrown).getMessage());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      } else if (cause instanceof MissingSourceTopicException) {
        String topic = String.join(" or ", application.inputs());
        return fail(new IOException("The topic " + topic + " is gone."));
      } else if (cause instanceof UncheckedIOException refusal) {
        return fail(Objects.requireNonNull(refusal.getCause()));
      }
    }
    return !ended.isDone() && application.hasAdapted()
        ? StreamThreadExceptionResponse.REPLACE_THREAD
        : fail(cluster.explain(thrown));
  }

  /** What a time-out or a change of leader can leave behind, and Streams takes as fatal. */
  private static boolean isTransient(Throwable cause) {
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
