package io.srtl1.benchmarks.internal;

import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.ScanSettings;
import io.srtl1.tracking.internal.TrackedScan;
import io.srtl1.tracking.internal.TrackerPool;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What tracking costs beside solving, in one thread's processor time, and whether its memory stays
 * flat. The scene has six moving targets at noise variance 0.1, and 20 snapshots a second.
 */
final class TrackBenchmark implements TrackerPool.Listener {
  private static final int SCANS = 1000;
  private static final int SENSORS = 1000;
  private static final int REPEATS = 5;
  private static final String SOLVING = "Solving";
  private static final String TRACKING = "Tracking";
  private static final String STORING = "Tracking, and storing the state";
  private static final ScanSettings SETTINGS = new ScanSettings(TrackerSettings.defaults(), null);

  /** Whether each state is also made into bytes and kept, as the stream does. */
  private final boolean storing;

  private final Map<String, byte[]> store = new HashMap<>();
  private final TrackerPool trackers = new TrackerPool(SETTINGS, this);
  private long tracks;

  private TrackBenchmark(boolean storing) {
    this.storing = storing;
  }

  static void report() throws IOException, InterruptedException {
    Simulator simulator =
        new Simulator(ImperfectAntenna.BUILT_IN, Scenario.MOVING, 1, 1, new Controls(20, 6, 0.1));
    Instant start = Instant.parse("2025-01-01T00:00:00Z");
    List<Snapshot> snapshots =
        Stream.generate(() -> simulator.next(start.plus(simulator.elapsed())).snapshot())
            .limit(SCANS)
            .toList();
    SnapshotSolver solver =
        new Detector(List.of(simulator.array()), Settings.defaults()).newSolver();
    List<DetectionEvent> events = snapshots.stream().map(solver::detect).toList();

    reportMemory(events);
    Rounds rounds = new Rounds();
    rounds.add(SOLVING, () -> micros(() -> snapshots.forEach(solver::detect)));
    rounds.add(TRACKING, () -> micros(() -> new TrackBenchmark(false).offer(events, 1)));
    rounds.add(STORING, () -> micros(() -> new TrackBenchmark(true).offer(events, 1)));
    rounds.run(); // The first is the warm-up.
    rounds.run();
    Markdown.start("Processor time", "Work", "us a snapshot", "Against solving");
    for (String name : List.of(SOLVING, TRACKING, STORING)) {
      Markdown.row(name, rounds.median(name), rounds.ratio(name, SOLVING));
    }
  }

  private static void reportMemory(List<DetectionEvent> events) {
    System.out.printf(
        "%n%d sensors%n%10s %10s %10s %10s%n", SENSORS, "events", "tracks", "heap MB", "stored MB");
    TrackBenchmark run = new TrackBenchmark(true);
    int step = SCANS / 10;
    for (int done = step; done <= SCANS; done += step) {
      run.tracks = 0;
      run.offer(events.subList(done - step, done), SENSORS);
      System.gc();
      System.out.printf(
          "%10d %10.1f %10.1f %10.1f%n",
          done * SENSORS,
          (double) run.tracks / step / SENSORS,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
          run.store.values().stream().mapToInt(state -> state.length).sum() / 1e6);
    }
  }

  private static double micros(Runnable work) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < REPEATS; i++) {
      work.run();
    }
    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    return nanos / 1e3 / REPEATS / SCANS;
  }

  private void offer(List<DetectionEvent> events, int sensors) {
    for (DetectionEvent event : events) {
      for (int sensor = 0; sensor < sensors; sensor++) {
        event.setSensorId("sensor-" + sensor);
        trackers.offer(TrackEvents.cell(event), 0);
      }
    }
  }

  @Override
  public void tracked(TrackedScan scan) {
    tracks += TrackEvents.event(scan).getTracks().size();
  }

  @Override
  public void changed(String sensorId, Supplier<byte[]> state) {
    if (storing) {
      store.put(sensorId, state.get());
    }
  }

  @Override
  public void dropped(String sensorId, Drop why) {
    throw new IllegalStateException("An event of " + sensorId + " was " + why);
  }

  @Override
  public void restarted(String sensorId) {
    throw new IllegalStateException(sensorId + " seemed to restart");
  }
}
