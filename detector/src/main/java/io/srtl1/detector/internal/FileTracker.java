package io.srtl1.detector.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.ScanSettings;
import io.srtl1.tracking.internal.TrackedScan;
import io.srtl1.tracking.internal.TrackerPool;
import io.srtl1.tracking.internal.Warning;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the events of a file as the stream does, but waits by counting events, not seconds. The
 * sensors' scans come out interleaved as they went in.
 */
public final class FileTracker {
  /** A missing event is waited for until so many others have come. */
  private static final int WAIT_EVENTS = 10_000;

  private final TrackerPool trackers;

  /** The sensor of each event that is still to be answered, in input order. */
  private final Queue<String> turns = new ArrayDeque<>();

  /** One answer for each event: a scan for its first event, and nothing for any other. */
  private final Map<String, Queue<Optional<TrackEvent>>> answers = new HashMap<>();

  private final Map<Drop, Long> dropped = new EnumMap<>(Drop.class);
  private final LoggedClouds log = new LoggedClouds();
  private final Set<Warning> warnings = EnumSet.noneOf(Warning.class);
  private long restarts;
  private @Nullable Instant firstTime;
  private boolean timePassed;
  private boolean hasSecondScan;

  public FileTracker(ScanSettings settings) {

    trackers = new TrackerPool(settings, new Answers());
  }

  /**
   * Takes the next event, and returns the scans that are now due.
   *
   * @throws InvalidInputException if the event cannot be tracked; later ones still can
   */
  public List<TrackEvent> add(DetectionEvent event) {
    return add(TrackEvents.cell(event));
  }

  /** The same for a board's cloud. */
  public List<TrackEvent> add(PointCloud cloud) {
    return add(TrackEvents.cell(log.inOrder(cloud)));
  }

  private List<TrackEvent> add(Cell<Point> cell) {
    trackers.offer(cell, 0);
    turns.add(cell.sensorId());
    firstTime = firstTime == null ? cell.capturedAt() : firstTime;
    timePassed |= !cell.capturedAt().equals(firstTime);
    return due(WAIT_EVENTS);
  }

  /** Returns the last scans. */
  public List<TrackEvent> finish() {
    return due(0);
  }

  public long dropped(Drop why) {
    return dropped.getOrDefault(why, 0L);
  }

  public Set<Warning> warnings() {
    return warnings;
  }

  public long restarts() {
    return restarts;
  }

  /** The one time that all events had, if a sensor had several scans. */
  public Optional<Instant> onlyTime() {
    return Optional.ofNullable(hasSecondScan && !timePassed ? firstTime : null);
  }

  private List<TrackEvent> due(int mostWaiting) {
    List<TrackEvent> due = new ArrayList<>();
    while (!turns.isEmpty() && (turns.size() > mostWaiting || answers.containsKey(turns.peek()))) {
      String sensorId = turns.remove();
      if (!answers.containsKey(sensorId)) {
        trackers.giveUpGap(sensorId);
      }
      Queue<Optional<TrackEvent>> ready = requireNonNull(answers.get(sensorId));
      ready.remove().ifPresent(due::add);
      if (ready.isEmpty()) {
        answers.remove(sensorId);
      }
    }
    return due;
  }

  private final class Answers implements TrackerPool.Listener {
    @Override
    public void tracked(TrackedScan scan) {
      String sensorId = scan.first().sensorId();
      warnings.addAll(scan.warnings());
      hasSecondScan |= scan.number() > 0;
      answer(sensorId, Optional.of(TrackEvents.event(scan)));
      for (int cell = 1; cell < scan.cells(); cell++) {
        answer(sensorId, Optional.empty());
      }
    }

    @Override
    public void dropped(String sensorId, Drop why) {
      dropped.merge(why, 1L, Long::sum);
      answer(sensorId, Optional.empty());
    }

    @Override
    public void restarted(String sensorId) {
      restarts++;
    }

    private void answer(String sensorId, Optional<TrackEvent> answer) {
      answers.computeIfAbsent(sensorId, unused -> new ArrayDeque<>()).add(answer);
    }
  }
}
