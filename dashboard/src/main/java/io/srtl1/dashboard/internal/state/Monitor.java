package io.srtl1.dashboard.internal.state;

import io.srtl1.core.internal.FrameScorer;
import io.srtl1.core.internal.FullScale;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Scorer;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.dashboard.internal.state.Status.DeadLetter;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.BoundedJoin;
import io.srtl1.schemas.internal.BoundedJoin.Pair;
import io.srtl1.schemas.internal.BoundedJoin.Repeats;
import io.srtl1.schemas.internal.BoundedJoin.Side;
import io.srtl1.schemas.internal.SnapshotId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** All that the dashboard knows. The topics' reader writes it, and the sampler reads it. */
public final class Monitor {
  /** For this long after reading starts, a partition may be heard from for the first time. */
  private static final long JOINING_MS = 10_000;

  private static final int REASONS_SHOWN = 4;

  /** The room for truths and for scans that wait for each other, in list entries: some 20 MB. */
  static final int ROOM = 300_000;

  /** It keeps few scans waiting: where there is no simulator, all wait in vain. */
  private static final long WAITING_WEIGHT = 100;

  private final KnownArrays arrays;
  private final Sensors sensors = new Sensors();
  private final BoundedJoin<SnapshotId, ShownScan, Truth> join =
      new BoundedJoin<>(
          new Side<>(ROOM, Monitor::weight, Repeats.REPLACE),
          new Side<>(ROOM, Monitor::weight, Repeats.REPLACE));
  private final OpenFrames scans = new OpenFrames(this::take);
  private final OpenFrames earlierScans = new OpenFrames(sensors::show);
  private final FullScale fullScale = new FullScale();
  private final FlowWindow flow;
  private final List<DeadLetter> latestDeadLetters = new ArrayList<>();
  private Status.Lag lag = new Status.Lag(true, null, "not measured yet");
  private Instant lastCapture = Instant.MIN;
  private long joinedAt;
  private long poorFits;
  private long deadLetters;
  private long skipped;

  public Monitor(KnownArrays arrays, long now) {
    this.arrays = arrays;
    flow = new FlowWindow(now);
    joinedAt = now;
  }

  /**
   * Takes in a new event.
   *
   * @param publishedAt its Kafka timestamp, which is its snapshot's; negative if there is none
   */
  public synchronized void event(ReceivedEvent received, long publishedAt) {
    DetectionEvent event = received.event();
    count(event.getCapturedAt(), event.getPoorFit(), received.at(), publishedAt);
    sensors.followRun(SnapshotId.of(event), received.origin(), received.at());
    scans.add(received, received.at());
    sensors.count(received, received.at() - joinedAt < JOINING_MS);
  }

  /** Takes in a new point cloud, which counts as one event. */
  public synchronized void cloud(ShownScan cloud, Origin origin, long publishedAt) {
    count(cloud.id().capturedAt(), false, cloud.at(), publishedAt);
    sensors.followRun(cloud.id(), origin, cloud.at());
    take(cloud);
    sensors.count(cloud.id(), origin.partition(), cloud.at(), cloud.at() - joinedAt < JOINING_MS);
  }

  /** Shows a cloud from before the start, and counts nothing. */
  public synchronized void earlierCloud(ShownScan cloud, Origin origin) {
    sensors.followRun(cloud.id(), origin, cloud.at());
    sensors.show(cloud);
  }

  /** Shows an event from before the start, and counts nothing. */
  public synchronized void earlierEvent(ReceivedEvent received, long now) {
    sensors.followRun(SnapshotId.of(received.event()), received.origin(), received.at());
    earlierScans.add(received, now);
  }

  /** Shows the frames whose other cells are overdue. Call it after each batch of events. */
  public synchronized void expireFrames(long now) {
    earlierScans.expire(now);
    scans.expire(now);
  }

  public synchronized void tracks(TrackEvent event, long at) {
    if (event.getSensorId().length() <= Limits.NAME_LENGTH) {
      sensors.show(event.getSensorId(), ReceivedTracks.of(event, at));
    }
  }

  public synchronized void truth(Truth truth) {
    join.right(SnapshotId.of(truth), truth).ifPresent(this::score);
  }

  /**
   * Whether truth from this time on should stay in its topic until the events have caught up. Truth
   * bypasses the processor, so left alone it runs ahead by the whole of the lag.
   */
  public synchronized boolean isTooEarlyForTruth(Instant capturedAt) {
    return join.rightWeight() > ROOM / 2 && capturedAt.isAfter(lastCapture);
  }

  /** Lists a dead letter, and counts it unless it is from before the start. */
  public synchronized void deadLetter(DeadLetter letter, boolean earlier) {
    deadLetters += earlier ? 0 : 1;
    latestDeadLetters.removeIf(listed -> listed.reason().equals(letter.reason()));
    latestDeadLetters.add(0, letter);
    latestDeadLetters.sort(Comparator.comparingLong(DeadLetter::at).reversed());
    if (latestDeadLetters.size() > REASONS_SHOWN) {
      latestDeadLetters.remove(REASONS_SHOWN);
    }
  }

  /** The reader has jumped over events. They are no loss, so the search for gaps starts afresh. */
  public synchronized void skipped(long events, long now) {
    skipped += events;
    flow.skipped(events);
    sensors.endRuns();
    joinedAt = now;
  }

  public synchronized void lag(Status.Lag measured) {
    lag = measured;
  }

  public synchronized List<String> sensors() {
    return sensors.ids();
  }

  /** The latest scan of each sensor, by name. */
  public synchronized List<ShownScan> latest() {
    return sensors.ids().stream().flatMap(sensor -> latest(sensor).stream()).toList();
  }

  public synchronized Optional<ShownScan> latest(String sensor) {
    return Optional.ofNullable(sensors.latest(sensor));
  }

  public synchronized Optional<ReceivedTracks> tracks(String sensor) {
    return Optional.ofNullable(sensors.tracks(sensor));
  }

  /** When the sensor last started again, if it has. */
  public synchronized Optional<Long> runBeganAt(String sensor) {
    return Optional.ofNullable(sensors.runBeganAt(sensor));
  }

  /** Moves time on, and reports. Call it every second. */
  public synchronized Status tick(long now) {
    sensors.tick(now);
    return new Status(
        sensors.ids(),
        sensors.overflowing(now),
        flow.tick(now),
        lag,
        sensors.missing(),
        poorFits,
        new Status.DeadLetters(deadLetters, List.copyOf(latestDeadLetters)),
        skipped);
  }

  private void count(Instant capturedAt, boolean poorFit, long at, long publishedAt) {
    poorFits += poorFit ? 1 : 0;
    flow.event(poorFit);
    if (publishedAt >= 0) {
      flow.latency(at - publishedAt);
    }
    lastCapture = capturedAt;
  }

  private void take(ShownScan scan) {
    join.left(scan.id(), scan).ifPresentOrElse(this::score, () -> sensors.show(scan));
  }

  private void score(Pair<ShownScan, Truth> pair) {
    ShownScan scan = pair.left();
    Truth truth = pair.right();
    boolean ofFrame = truth.getFrame() != null;
    if (!ofFrame && scan.events() > 1) {
      sensors.show(scan); // This truth is of the first cell alone.
      return;
    }
    sensors.show(scan.with(truth));
    if (scan.isCloud()) {
      return; // The score is the solver's, which had no part in it.
    }
    Scorer scorer = arrays.scorer(scan.event());
    if (!ofFrame) {
      List<ScoredSource> sources = truth.getSources().stream().map(ShownScan::bearing).toList();
      double noiseVariance = truth.getNoiseVariance() / scorer.unitPower();
      double scale = fullScale.next(truth.getSensorId(), sources, noiseVariance);
      flow.score(scorer.score(sources, scan.found(), scale));
    } else if (scan.isWhole()) {
      flow.score(frameScore(scan, truth, scorer));
    }
  }

  private static long weight(ShownScan scan) {
    return (scan.isCloud() ? WAITING_WEIGHT : weight(scan.event())) + scan.points().size();
  }

  static long weight(DetectionEvent event) {
    return WAITING_WEIGHT
        + event.getSpectrum().size()
        + event.getDetections().size()
        + event.getSensorId().length() / 16;
  }

  private static long weight(Truth truth) {
    return 8L + truth.getSources().size() + truth.getSensorId().length() / 16;
  }

  private static Score frameScore(ShownScan frame, Truth truth, Scorer scorer) {
    List<FrameScorer.Point> points =
        truth.getSources().stream()
            .map(s -> new FrameScorer.Point(ShownScan.bearing(s), s.getRangeM(), s.getTargetId()))
            .toList();
    List<FrameScorer.Point> found =
        frame.points().stream()
            .map(
                p ->
                    new FrameScorer.Point(
                        p.bearing(), p.cell() == null ? null : p.cell().rangeM(), null))
            .toList();
    return new FrameScorer(scorer).score(points, found, frame.events());
  }
}
