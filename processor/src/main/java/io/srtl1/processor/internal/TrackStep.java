package io.srtl1.processor.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.internal.Text;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.TrackedScan;
import io.srtl1.tracking.internal.TrackerPool;
import io.srtl1.tracking.internal.Warning;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the trackers of one partition's sensors, and writes each change through to the store. */
final class TrackStep implements Processor<String, byte[], String, TrackEvent> {
  private static final Logger LOG = LoggerFactory.getLogger(TrackStep.class);
  private static final Duration TICK = Duration.ofMillis(200);

  private final StageSettings settings;
  private final TrackCounts counts;

  /** Streams opens a step again after a failed transaction, and then nothing of it may remain. */
  private @Nullable Session session;

  TrackStep(StageSettings settings, TrackCounts counts) {
    this.settings = settings;
    this.counts = counts;
  }

  @Override
  public void init(ProcessorContext<String, TrackEvent> context) {
    session = new Session(context);
    context.schedule(
        TICK, PunctuationType.WALL_CLOCK_TIME, now -> requireNonNull(session).tick(now));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    requireNonNull(session).take(record);
  }

  @Override
  public void close() {
    if (session != null) {
      session.report(0, 0);
      session = null;
    }
  }

  private final class Session implements TrackerPool.Listener {
    private final ProcessorContext<String, TrackEvent> context;
    private final Set<Warning> told = EnumSet.noneOf(Warning.class);
    private final TrackStore store;
    private final TrackerPool trackers;
    private boolean restored;
    private long timestamp;
    private long sensors;
    private long waiting;

    Session(ProcessorContext<String, TrackEvent> context) {
      this.context = context;
      store = new TrackStore(context.getStateStore(settings.name()));
      trackers = new TrackerPool(settings.scans(), this);
    }

    void take(Record<String, byte[]> record) {
      long start = System.nanoTime();
      long now = context.currentSystemTimeMs();
      restore(now);
      timestamp = record.timestamp();
      trackers.offer(Stored.decode(record.value(), in -> in.readCell(record.key())), now);
      counts.took(System.nanoTime() - start);
    }

    void tick(long now) {
      restore(now);
      timestamp = now;
      trackers.releaseWaitingSince(now - settings.maxWait().toMillis());
      trackers.forgetSilentSince(now - settings.forgetAfter().toMillis());
      report(trackers.sensors(), trackers.waiting());
    }

    /** Not in init: the waits must count from when the partition is being read. */
    private void restore(long now) {
      if (!restored) {
        restored = true;
        store.restore(trackers, now);
      }
    }

    void report(long nowSensors, long nowWaiting) {
      counts.grew(nowSensors - sensors, nowWaiting - waiting);
      sensors = nowSensors;
      waiting = nowWaiting;
    }

    @Override
    public void tracked(TrackedScan scan) {
      TrackEvent event = TrackEvents.event(scan);
      for (Warning warning : scan.warnings()) {
        if (told.add(warning)) {
          LOG.warn(
              "Sensor {}, and perhaps others: {}",
              Text.printable(event.getSensorId()),
              warning.sentence());
        }
      }
      context.forward(new Record<>(event.getSensorId(), event, timestamp));
    }

    @Override
    public void dropped(String sensorId, Drop why) {
      counts.dropped(why == Drop.LATE ? TrackCounts.LATE : TrackCounts.REDELIVERED);
    }

    @Override
    public void restarted(String sensorId) {
      counts.restarted();
      LOG.debug("The sensor {} has restarted.", Text.printable(sensorId));
    }

    @Override
    public void held(Cell<Point> cell) {
      store.put(cell);
    }

    @Override
    public void released(Cell<Point> cell) {
      store.delete(cell);
    }

    @Override
    public void changed(String sensorId, Supplier<byte[]> state) {
      store.put(sensorId, state.get());
    }

    @Override
    public void forgotten(String sensorId) {
      store.delete(sensorId);
    }
  }
}
