package io.srtl1.dashboard.internal.web;

import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.dashboard.internal.state.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes each sensor's latest scan and tracks ten times a second, whatever the stream's rate.
 * Viewers come and collect the samples, so the sampler never waits for one.
 */
public final class Sampler {
  public static final long PERIOD_MS = 100;

  /** Sensors that have a waterfall ready although nobody is watching them. */
  static final int HISTORIES = 16;

  private static final long STATUS_PERIOD_MS = 1000;
  private static final long LIVE_MS = 3000;

  private final Monitor monitor;
  private final Beamformer beamformer;
  private final Map<String, SensorHistory> channels = new ConcurrentHashMap<>();
  private volatile Status status;
  private long statusAt;
  private long ticks;

  public Sampler(Monitor monitor, Beamformer beamformer, long now) {
    this.monitor = monitor;
    this.beamformer = beamformer;
    status = monitor.tick(now);
    statusAt = now;
  }

  /** Takes one sample. One thread calls it, every {@link #PERIOD_MS}. */
  public void tick(long now) {
    if (Math.abs(now - statusAt) >= STATUS_PERIOD_MS) {
      status = monitor.tick(now);
      statusAt = now;
    }
    chooseChannels(now);
    channels.forEach(
        (sensor, channel) -> {
          monitor.runBeganAt(sensor).ifPresent(channel::beginRun);
          monitor.tracks(sensor).ifPresent(latest -> channel.sample(latest, now));
          monitor.latest(sensor).ifPresent(latest -> channel.sample(latest, now, beamformer));
        });
    synchronized (this) {
      ticks++;
      notifyAll();
    }
  }

  /** Waits for a tick after the given one, for a second at most, and gives the latest. */
  synchronized long awaitTick(long after) throws InterruptedException {
    long deadline = System.nanoTime() + 1_000_000_000;
    while (ticks <= after && System.nanoTime() - deadline < 0) {
      wait(PERIOD_MS);
    }
    return ticks;
  }

  Status status() {
    return status;
  }

  /** The first by name of the sensors that are live, or else the one that was heard last. */
  Optional<String> defaultSensor(long now) {
    return monitor.latest().stream()
        .max(Comparator.comparingLong(latest -> Math.min(latest.at(), now - LIVE_MS)))
        .map(latest -> latest.id().sensorId());
  }

  /** The samples of a sensor, if it has been heard. Asking keeps them coming. */
  Optional<SensorHistory> watch(String sensor, long now) {
    Optional<SensorHistory> channel = monitor.latest(sensor).map(heard -> channel(sensor));
    channel.ifPresent(watched -> watched.watch(now));
    return channel;
  }

  private SensorHistory channel(String sensor) {
    return channels.computeIfAbsent(sensor, unused -> new SensorHistory());
  }

  private void chooseChannels(long now) {
    List<String> sensors = monitor.sensors();
    channels.keySet().retainAll(sensors);
    sensors.stream().takeWhile(sensor -> channels.size() < HISTORIES).forEach(this::channel);
    if (channels.size() > HISTORIES) {
      channels.entrySet().stream()
          .filter(entry -> !entry.getValue().isWatched(now))
          .min(Comparator.comparingLong(entry -> entry.getValue().watchedAt()))
          .ifPresent(forgotten -> channels.remove(forgotten.getKey()));
    }
  }
}
