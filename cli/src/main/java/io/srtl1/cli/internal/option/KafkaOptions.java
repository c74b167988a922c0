package io.srtl1.cli.internal.option;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ClusterSettings;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.schemas.internal.ConfigVariables;
import io.srtl1.schemas.internal.SchemaRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that talks to Kafka. */
public final class KafkaOptions {
  private static final String DEFAULT_SERVER = "localhost:9092";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, with commas between (default: " + DEFAULT_SERVER + ").")
  private @Nullable String bootstrapServers;

  @Option(
      names = OptionSources.CONFIG,
      paramLabel = "FILE",
      description = "Properties: any for Kafka's clients or Streams, and srtl1.FLAG for any flag.")
  private @Nullable Path config;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "Write the Confluent wire format, and read it too.")
  private @Nullable String registry;

  @Option(
      names = "--writer-schema",
      paramLabel = "FILE.avsc",
      description = "Another version of a schema that single-object records use. Repeatable.")
  private List<Path> writerSchemas = new ArrayList<>();

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      description = "The first part of the topics' names (default: ${DEFAULT-VALUE}).")
  private String prefix = TopicNames.DEFAULT_PREFIX;

  @Option(
      names = "--snapshot-topic",
      paramLabel = "NAME",
      description = "Default: PREFIX.snapshots.")
  private @Nullable String snapshots;

  @Option(
      names = "--detection-topic",
      paramLabel = "NAME",
      description = "Default: PREFIX.detections.")
  private @Nullable String detections;

  @Option(names = "--point-topic", paramLabel = "NAME", description = "Default: PREFIX.points.")
  private @Nullable String points;

  @Option(names = "--track-topic", paramLabel = "NAME", description = "Default: PREFIX.tracks.")
  private @Nullable String tracks;

  @Option(names = "--truth-topic", paramLabel = "NAME", description = "Default: PREFIX.truth.")
  private @Nullable String truth;

  @Option(
      names = "--dead-letter-topic",
      paramLabel = "NAME",
      description = "Default: PREFIX.dead-letters.")
  private @Nullable String deadLetters;

  @Option(names = "--array-topic", paramLabel = "NAME", description = "Default: PREFIX.arrays.")
  private @Nullable String arrays;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Partitions of a topic that has to be created (default: ${DEFAULT-VALUE}).")
  private int partitions = ClusterSettings.DEFAULT_PARTITIONS;

  @Option(
      names = "--replication-factor",
      paramLabel = "N",
      description = "Its replicas (default: one on each broker, up to 3).")
  private @Nullable Short replicationFactor;

  @Option(
      names = "--connect-timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for the broker at the start (default: ${DEFAULT-VALUE}).")
  private int connectSeconds = ClusterSettings.DEFAULT_CONNECT_SECONDS;

  /** The cluster that the flags describe. Nothing connects until {@link Cluster#prepare}. */
  public Cluster cluster() {
    Map<String, String> properties = properties();
    String inFile = properties.getOrDefault("bootstrap.servers", DEFAULT_SERVER);
    String servers = requireNonNullElse(bootstrapServers, inFile);
    TopicNames usual = TopicNames.withPrefix(prefix);
    TopicNames topics =
        new TopicNames(
            requireNonNullElse(snapshots, usual.snapshots()),
            requireNonNullElse(detections, usual.detections()),
            requireNonNullElse(truth, usual.truth()),
            requireNonNullElse(deadLetters, usual.deadLetters()),
            requireNonNullElse(arrays, usual.arrays()),
            requireNonNullElse(tracks, usual.tracks()),
            requireNonNullElse(points, usual.points()));
    Duration timeout = Duration.ofSeconds(connectSeconds);
    return new Cluster(
        new ClusterSettings(
            servers, properties, topics, partitions, replicationFactor, timeout, writerSchemas));
  }

  private Map<String, String> properties() {
    ConfigFile file = config == null ? ConfigFile.NONE : OptionSources.read(command, config);
    Map<String, String> properties = new HashMap<>(file.kafka());
    if (registry != null) {
      properties.put(SchemaRegistry.URL_PROPERTY, registry);
    }
    try {
      return ConfigVariables.resolve(properties);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
