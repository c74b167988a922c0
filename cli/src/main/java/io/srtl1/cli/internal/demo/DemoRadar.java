package io.srtl1.cli.internal.demo;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.dashboard.internal.Recalibration;
import io.srtl1.dashboard.internal.Recalibrator;
import io.srtl1.dashboard.internal.SimulatorControls;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Publisher;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The demo's simulator: moving targets, published in the background and steered from the page. */
public final class DemoRadar implements SimulatorControls, AutoCloseable {
  private static final long SEED = 1;
  private static final int SENSORS = 2;
  private static final Controls AT_START = new Controls(100, 8, 0.001);

  private final Simulator simulator =
      new Simulator(ImperfectAntenna.BUILT_IN, Scenario.MOVING, SEED, SENSORS, AT_START);
  private final Cluster cluster;
  private final Recalibrator recalibrator;
  private volatile double driftDeg;
  private volatile Instant driftedAt = Instant.EPOCH;
  private @Nullable Publisher publisher;
  private CompletableFuture<Void> publishing = CompletableFuture.completedFuture(null);

  /** The field profile is the one that detects against the noise, so it is told of it. */
  public DemoRadar(Cluster cluster, Profile profile) {
    this.cluster = cluster;
    recalibrator =
        new Recalibrator(
            cluster,
            array(),
            () -> driftedAt,
            learned -> ArrayPublisher.publish(cluster, learned, null).validFrom());
    if (profile == Profile.FIELD) {
      simulator.stateNoise();
    }
  }

  /** The array before any drift. */
  public static AntennaArray array() {
    return ImperfectAntenna.BUILT_IN.array();
  }

  /** Starts to publish, and tells of the end. */
  public CompletionStage<Void> publish() {
    Publisher started = new Publisher(cluster, simulator);
    publisher = started;
    publishing =
        CompletableFuture.runAsync(
            () -> run(started), work -> new Thread(work, "srtl1-simulator").start());
    return publishing;
  }

  @Override
  public Setting get() {
    Controls now = simulator.controls();
    return new Setting(now.noiseVariance(), now.targets(), now.rate(), driftDeg);
  }

  @Override
  public void set(Setting setting) {
    simulator.setControls(new Controls(setting.rate(), setting.targets(), setting.noiseVariance()));
    if (setting.driftDeg() != driftDeg) {
      driftDeg = setting.driftDeg();
      simulator.setDrift(driftDeg);
      // Noted last, so that every snapshot of a later time has the new drift.
      driftedAt = Instant.now();
    }
  }

  @Override
  public void recalibrate() {
    recalibrator.start();
  }

  @Override
  public Recalibration recalibration() {
    return recalibrator.state();
  }

  @Override
  public void close() {
    recalibrator.close();
    if (publisher != null) {
      publisher.stop();
    }
    publishing.exceptionally(toldAlready -> null).join();
  }

  private static void run(Publisher publisher) {
    try {
      publisher.run(Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
