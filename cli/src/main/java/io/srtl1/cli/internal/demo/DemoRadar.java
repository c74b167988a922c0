package io.srtl1.cli.internal.demo;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.dashboard.internal.Recalibration;
import io.srtl1.dashboard.internal.Recalibrator;
import io.srtl1.dashboard.internal.SimulatorControls;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.simulator.internal.BuiltInRadar;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Publisher;
import io.srtl1.simulator.internal.RadarSimulator;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulation;
import io.srtl1.simulator.internal.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * The demo's sensors, published in the background: two arrays that the page steers, a radar, and a
 * board that sends points with the faults of measured ones.
 */
public final class DemoRadar implements SimulatorControls, AutoCloseable {
  private static final long SEED = 1;
  private static final int SENSORS = 2;
  private static final Controls AT_START = new Controls(100, 8, 0.001);
  private static final Controls STREET =
      new Controls(BuiltInRadar.FRAMES_A_SECOND, RadarSimulator.USUAL_TARGETS, 0.01);

  private final Simulator simulator =
      new Simulator(ImperfectAntenna.BUILT_IN, Scenario.MOVING, SEED, SENSORS, AT_START);
  private final Cluster cluster;
  private final Recalibrator recalibrator;
  private final List<Publisher> publishers = new ArrayList<>();
  private volatile double driftDeg;
  private volatile Instant driftedAt = Instant.EPOCH;
  private CompletableFuture<Void> publishing = CompletableFuture.completedFuture(null);

  /** The field profile is the one that detects against the noise, so it is told of it. */
  public DemoRadar(Cluster cluster, Profile profile) {
    this.cluster = cluster;
    recalibrator =
        new Recalibrator(
            cluster,
            simulator.array(),
            () -> driftedAt,
            learned -> ArrayPublisher.publish(cluster, learned, null).validFrom());
    simulator.stateIds();
    if (profile == Profile.FIELD) {
      simulator.stateNoise();
    }
  }

  /** The arrays before any drift. */
  public static List<AntennaArray> arrays() {
    return List.of(BuiltInArray.get(), BuiltInRadar.ARRAY);
  }

  /** Starts to publish, and tells of the first end. */
  public CompletionStage<Void> publish() {
    CompletableFuture<Void> ofArrays = start(simulator, "srtl1-simulator");
    CompletableFuture<Void> ofRadar = start(new RadarSimulator(SEED, 1, STREET), "srtl1-radar");
    CompletableFuture<Void> ofBoard =
        start(new RadarSimulator(SEED, 1, STREET).sendingPoints(), "srtl1-board");
    publishing = CompletableFuture.allOf(ofArrays, ofRadar, ofBoard);
    return CompletableFuture.anyOf(ofArrays, ofRadar, ofBoard).thenAccept(ended -> {});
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
    publishers.forEach(Publisher::stop);
    publishing.exceptionally(toldAlready -> null).join();
  }

  private CompletableFuture<Void> start(Simulation sensors, String threadName) {
    Publisher publisher = new Publisher(cluster, sensors);
    publishers.add(publisher);
    return CompletableFuture.runAsync(
        () -> run(publisher), work -> new Thread(work, threadName).start());
  }

  private static void run(Publisher publisher) {
    try {
      publisher.run(Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
