package io.srtl1.processor.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.internal.Text;
import io.srtl1.tracking.internal.ScanSettings;
import io.srtl1.tracking.internal.Stored;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tracking stage's part of a topology. An input's key may be anything, so the events are always
 * regrouped by sensor. Only what the tracker needs of them crosses that topic.
 *
 * <pre>
 * events --- reduce --- (repartition topic) --- track --- tracks
 *                                                 |
 *                                    store, with its changelog
 * </pre>
 */
public final class TrackingBranch {
  private static final Logger LOG = LoggerFactory.getLogger(TrackingBranch.class);

  private final StageSettings settings;
  private final TrackCounts counts;
  private final AtomicBoolean toldOfInvalid = new AtomicBoolean();
  private final AtomicBoolean toldOfRate = new AtomicBoolean();

  private TrackingBranch(StageSettings settings, TrackCounts counts) {
    this.settings = settings;
    this.counts = counts;
  }

  /** Each value is a {@link DetectionEvent} or a {@link PointCloud}. */
  public static <K, V extends SpecificRecord> KStream<String, TrackEvent> add(
      KStream<K, V> events, StageSettings settings, TrackCounts counts) {
    TrackingBranch steps = new TrackingBranch(settings, counts);
    return events
        .<String, byte[]>flatMap((key, event) -> steps.reduce(event))
        .repartition(steps.bySensor())
        .process(steps.new Supplier());
  }

  private List<KeyValue<String, byte[]>> reduce(@Nullable SpecificRecord event) {
    if (event == null) {
      return List.of();
    }
    try {
      Cell<Point> cell =
          event instanceof PointCloud cloud
              ? TrackEvents.cell(cloud)
              : TrackEvents.cell((DetectionEvent) event);
      tellOfRate(cell);
      return List.of(KeyValue.pair(cell.sensorId(), Stored.encode(out -> out.writeCell(cell))));
    } catch (InvalidInputException e) {
      counts.dropped(TrackCounts.INVALID);
      if (!toldOfInvalid.getAndSet(true)) {
        String refusal =
            event instanceof PointCloud cloud
                ? TrackEvents.refusal(cloud, e)
                : TrackEvents.refusal((DetectionEvent) event, e);
        LOG.warn("Skipping events that cannot be tracked. {}", Text.printable(refusal));
      }
      return List.of();
    }
  }

  private void tellOfRate(Cell<Point> cell) {
    Long frame = cell.frame();
    boolean isLater = (frame == null ? cell.sequence() : frame) > 0;
    if (settings.scans().rate() == null
        && isLater
        && !cell.hasTime()
        && !toldOfRate.getAndSet(true)) {
      LOG.warn(
          "Some events have no time. With no rate given, they count as {} scans a second.",
          ScanSettings.USUAL_RATE);
    }
  }

  private Repartitioned<String, byte[]> bySensor() {
    Repartitioned<String, byte[]> topic =
        Repartitioned.with(Serdes.String(), Serdes.ByteArray()).withName(settings.name());
    Integer partitions = settings.partitions();
    return partitions == null ? topic : topic.withNumberOfPartitions(partitions);
  }

  private final class Supplier implements ProcessorSupplier<String, byte[], String, TrackEvent> {
    private final Set<StoreBuilder<?>> stores = Set.of(TrackStore.builder(settings.name()));

    @Override
    public Processor<String, byte[], String, TrackEvent> get() {
      return new TrackStep(settings, counts);
    }

    @Override
    public Set<StoreBuilder<?>> stores() {
      return stores;
    }
  }
}
