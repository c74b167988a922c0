package io.srtl1.kafka.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Codec;
import io.srtl1.schemas.internal.SchemaRegistry;
import io.srtl1.schemas.internal.WriterSchemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** One Kafka cluster as srtl1 uses it: its topics, and clients for them. Holds no connection. */
public final class Cluster {
  private static final Map<String, Object> PRODUCER_DEFAULTS = Map.of("batch.size", 256 * 1024);
  private static final Map<String, Object> CONSUMER_DEFAULTS =
      Map.of(
          "isolation.level",
          "read_committed",
          "auto.offset.reset",
          "earliest",
          // A fetch from idle partitions holds up the busy ones for this long.
          "fetch.max.wait.ms",
          100);

  private final ClusterSettings settings;
  private final ClientProperties properties;
  private final Failures failures;
  private final @Nullable SchemaRegistry registry;
  private final Topic<Snapshot> snapshots;
  private final Topic<DetectionEvent> detections;
  private final Topic<PointCloud> points;
  private final Topic<Truth> truth;
  private final Topic<TrackEvent> tracks;
  private final Topic<ArrayVersion> arrays;

  public Cluster(ClusterSettings settings) {
    this.settings = settings;
    properties = new ClientProperties(settings.bootstrapServers(), settings.properties());
    failures = new Failures(settings.bootstrapServers(), settings.properties());
    registry = registry(settings.properties());
    List<Schema> others = settings.writerSchemas().stream().map(Cluster::schema).toList();
    TopicNames names = settings.topics();
    snapshots = new Topic<>(names.snapshots(), new Codec<>(Snapshot.class, registry, others));
    detections =
        new Topic<>(names.detections(), new Codec<>(DetectionEvent.class, registry, others));
    points = new Topic<>(names.points(), new Codec<>(PointCloud.class, registry, others));
    truth = new Topic<>(names.truth(), new Codec<>(Truth.class, registry, others));
    tracks = new Topic<>(names.tracks(), new Codec<>(TrackEvent.class, registry, others));
    arrays = new Topic<>(names.arrays(), new Codec<>(ArrayVersion.class, registry, others));
  }

  /** A cluster with everything at its default. */
  public static Cluster at(String bootstrapServers) {
    return at(bootstrapServers, TopicNames.DEFAULT, Map.of());
  }

  public static Cluster at(
      String bootstrapServers, TopicNames topics, Map<String, String> properties) {
    return new Cluster(
        new ClusterSettings(
            bootstrapServers,
            properties,
            topics,
            ClusterSettings.DEFAULT_PARTITIONS,
            null,
            Duration.ofSeconds(ClusterSettings.DEFAULT_CONNECT_SECONDS),
            List.of()));
  }

  public ClusterSettings settings() {
    return settings;
  }

  public String bootstrapServers() {
    return settings.bootstrapServers();
  }

  public Topic<Snapshot> snapshots() {
    return snapshots;
  }

  public Topic<DetectionEvent> detections() {
    return detections;
  }

  public Topic<PointCloud> points() {
    return points;
  }

  public Topic<TrackEvent> tracks() {
    return tracks;
  }

  public Topic<Truth> truth() {
    return truth;
  }

  public Topic<ArrayVersion> arrays() {
    return arrays;
  }

  /** False where the array topic's name is given to another role. */
  boolean hasArrayTopic() {
    return settings.topics().hasArrayTopic();
  }

  /** The name of the dead-letter topic, whose values are whatever bytes were rejected. */
  public String deadLetters() {
    return settings.topics().deadLetters();
  }

  /**
   * Waits for the broker, checks the credentials, and creates those of these topics that are
   * missing. Call it before making any client.
   */
  public void prepare(String... topics) throws IOException {
    setup().ensure(List.of(topics));
    if (registry != null) {
      registry.check();
    }
  }

  /** The same for a writer of point clouds. */
  public void preparePoints() throws IOException {
    settings.topics().checkPoints();
    prepare(points.name());
  }

  /** The same, and fails unless this user may read them. */
  public void prepareToReadPoints() throws IOException {
    preparePoints();
    setup().checkReadable(points.name());
  }

  /** The same for a reader, which creates nothing. */
  public void connect() throws IOException {
    prepare();
  }

  /** The properties for Kafka Streams: the user's, over these defaults. */
  public Map<String, Object> streamsProperties(Map<String, ?> defaults) {
    return properties.streams(defaults);
  }

  public Admin admin() {
    return make(() -> Admin.create(properties.client("admin.", Map.of())));
  }

  /** A plain producer. {@link Sender} adds the handling of failures. */
  public Producer<byte[], byte[]> producer() {
    return producer(Map.of());
  }

  Producer<byte[], byte[]> producer(Map<String, ?> defaults) {
    Map<String, Object> config = properties.client("producer.", over(PRODUCER_DEFAULTS, defaults));
    return make(
        () -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  /** A consumer of committed records, in no group. {@link TopicReader} assigns its partitions. */
  public Consumer<byte[], byte[]> consumer() {
    return consumer(Map.of());
  }

  /** The same, with further defaults. The user's win, but never make it create a topic. */
  public Consumer<byte[], byte[]> consumer(Map<String, ?> defaults) {
    Map<String, Object> config = properties.client("consumer.", over(CONSUMER_DEFAULTS, defaults));
    config.put("allow.auto.create.topics", false);
    return make(
        () ->
            new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  /** What a running client threw, as one sentence with no secret in it. */
  public IOException explain(Throwable thrown) {
    return failures.explain(thrown);
  }

  /** Runs the constructor of a client, or of Streams, and reports bad settings as bad input. */
  public <C> C make(Supplier<C> constructor) {
    try {
      return constructor.get();
    } catch (KafkaException e) {
      throw failures.badSettings(e);
    }
  }

  private TopicSetup setup() {
    return new TopicSetup(settings, properties.useTls(), this::admin, failures);
  }

  private static Map<String, Object> over(Map<String, ?> base, Map<String, ?> changes) {
    Map<String, Object> all = new HashMap<>(base);
    all.putAll(changes);
    return all;
  }

  private static @Nullable SchemaRegistry registry(Map<String, String> properties) {
    try {
      return SchemaRegistry.from(properties).orElse(null);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()));
    }
  }

  private static Schema schema(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("There is no schema file " + file + ".");
    }
    try {
      return WriterSchemas.parser().parse(file.toFile());
    } catch (IOException | RuntimeException e) {
      String problem = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InvalidInputException(file + " is not an Avro schema: " + problem + ".", e);
    }
  }
}
