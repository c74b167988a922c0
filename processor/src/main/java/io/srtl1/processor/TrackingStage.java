package io.srtl1.processor;

import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.TrackCounts;
import io.srtl1.processor.internal.TrackingBranch;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.streams.kstream.KStream;

/**
 * The tracker as a stage of a Kafka Streams topology: detection events or point clouds in, track
 * events out.
 *
 * <pre>{@code
 * TrackingStage.of(TrackerSettings.defaults())
 *     .tracks(events)
 *     .to("tracks", Produced.with(Serdes.String(), RadarSerdes.tracks()));
 * }</pre>
 *
 * <p>The stage regroups the events by sensor through a repartition topic, and keeps its state in an
 * in-memory store with a changelog. Immutable: each {@code with} gives a changed copy.
 */
public final class TrackingStage {
  private final StageSettings settings;
  private final Consumer<String> dropped;

  private TrackingStage(StageSettings settings, Consumer<String> dropped) {
    this.settings = settings;
    this.dropped = dropped;
  }

  public static TrackingStage of(TrackerSettings settings) {
    return new TrackingStage(StageSettings.of(new ScanSettings(settings, null)), reason -> {});
  }

  /**
   * Names the store and the two topics (default: tracker). Each stage of a topology needs its own.
   */
  public TrackingStage withName(String name) {
    return new TrackingStage(settings.withName(name), dropped);
  }

  /** Times the scans by their numbers, at this many snapshots or radar frames a second. */
  public TrackingStage withRate(double rate) {
    return new TrackingStage(settings.withRate(rate), dropped);
  }

  /**
   * Sets two spans on the machine's clock.
   *
   * @param maxWait how long later events wait for a missing one (default: 5 seconds)
   * @param forgetAfter how long a silent sensor's state is kept (default: 5 minutes)
   */
  public TrackingStage withTimeouts(Duration maxWait, Duration forgetAfter) {
    return new TrackingStage(settings.withTimeouts(maxWait, forgetAfter), dropped);
  }

  /**
   * Tells of each event that is not tracked, on its stream thread. The reason is a label that suits
   * a metric: {@code redelivered}, {@code late} or {@code invalid}.
   */
  public TrackingStage withDropListener(Consumer<String> listener) {
    return new TrackingStage(settings, listener);
  }

  /**
   * Adds the stage to the topology of this stream, whose keys it never reads.
   *
   * @return one event for each snapshot or radar frame, keyed by its sensor's id
   */
  public <K> KStream<String, TrackEvent> tracks(KStream<K, DetectionEvent> events) {
    TrackCounts counts = dropped::accept;
    return TrackingBranch.add(events, settings, counts);
  }

  /** The same for point clouds: one event for each. */
  public <K> KStream<String, TrackEvent> tracksOfClouds(KStream<K, PointCloud> clouds) {
    TrackCounts counts = dropped::accept;
    return TrackingBranch.add(clouds, settings, counts);
  }
}
