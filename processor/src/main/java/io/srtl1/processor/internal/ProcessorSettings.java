package io.srtl1.processor.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.kafka.internal.Cluster;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a processor runs. What is null or false is left to the user's Kafka properties, and then to
 * the defaults in {@link StreamsProperties}.
 */
public record ProcessorSettings(
    @Nullable String applicationId, @Nullable Integer threads, boolean exactlyOnce) {
  private static final int MOST_THREADS = 1024;

  public ProcessorSettings {
    if (threads != null) {
      Range.check("The thread count", threads, 1, MOST_THREADS);
    }
    if (applicationId != null && !applicationId.matches("[\\w.-]+")) {
      throw new InvalidInputException(
          "'" + applicationId + "' is not an application id; use letters, digits, '.', '_', '-'.");
    }
  }

  public static ProcessorSettings defaults() {
    return new ProcessorSettings(null, null, false);
  }

  /** The application id in force, which is also the name of the consumer group. */
  public String group(Cluster cluster) {
    // Pipelines on different topics must not share a group.
    Object usual = "srtl1-" + cluster.snapshots().name();
    return applicationId != null
        ? applicationId
        : cluster.streamsProperties(Map.of()).getOrDefault("application.id", usual).toString();
  }
}
