package io.srtl1.simulator.internal;

import static java.time.temporal.ChronoUnit.MICROS;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.schemas.internal.SnapshotId;
import io.srtl1.simulator.internal.model.MovingScene;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Sensors that take snapshots in turn, each of its own scene. The same seed and controls give the
 * same samples. One thread takes the snapshots, and any thread may set the controls or the drift.
 */
public final class Simulator implements Simulation {
  /** A snapshot, what was put into it, and its Kafka key. */
  public record SnapshotWithTruth(byte[] key, Snapshot snapshot, Truth truth) {}

  /** A drift of this many degrees in phase comes with one of 1 dB in gain. */
  private static final double DRIFT_DEG_PER_DB = 15;

  private final Antenna antenna;
  private final Scenario scenario;
  private final long seed;
  private final int sensors;
  private volatile Controls controls;
  private volatile Antenna drifted;
  private boolean spread;
  private boolean statesNoise;
  private boolean statesIds;
  private Pooling pooling = Pooling.NONE;
  private long taken;
  private double seconds;

  public Simulator(Antenna antenna, Scenario scenario, long seed, int sensors, Controls controls) {
    Range.check("The number of sensors", sensors, 1, 1_000_000);
    this.antenna = antenna;
    this.scenario = scenario;
    this.seed = seed;
    this.sensors = sensors;
    this.controls = checked(controls, antenna);
    drifted = antenna;
  }

  @Override
  public void spreadKeys() {
    spread = true;
  }

  /** Puts the true noise variance into each snapshot, as a receiver that knows its noise would. */
  public void stateNoise() {
    statesNoise = true;
  }

  /** Puts each moving target's identity into the truth. */
  public void stateIds() {
    statesIds = true;
  }

  /** Makes each record a block of snapshots. */
  public void pool(Pooling blocks) {
    Limits.checkBlock((long) blocks.snapshots() * array().channels());
    pooling = blocks;
  }

  @Override
  public AntennaArray array() {
    return antenna.array();
  }

  @Override
  public Controls controls() {
    return controls;
  }

  public void setControls(Controls changed) {
    controls = checked(changed, antenna);
  }

  /**
   * Moves each element's phase and gain away from the {@link #array}, which stays as it is. The
   * pattern follows from the seed, so a larger drift goes on in the same direction.
   *
   * @param phaseDeg the standard deviation of the phase errors, or 0 for no drift
   */
  public void setDrift(double phaseDeg) {
    Mismatch errors = new Mismatch(phaseDeg / DRIFT_DEG_PER_DB, phaseDeg, 0, 0, 0, 1);
    drifted = errors.isNone() ? antenna : errors.on(antenna, new SeededRandom(seed));
  }

  @Override
  public Duration elapsed() {
    return Duration.of(Math.round(seconds * 1e6), MICROS);
  }

  @Override
  public List<Entry> nextTurn(Instant capturedAt) {
    SnapshotWithTruth sample = next(capturedAt);
    return List.of(new Entry(sample.key(), sample.snapshot(), sample.truth(), null));
  }

  /** Takes the next sensor's snapshot. */
  public SnapshotWithTruth next(Instant capturedAt) {
    Controls now = controls;
    int sensor = (int) (taken % sensors);
    long sequence = taken / sensors;
    SeededRandom random = new SeededRandom(seed, sensor, sequence);
    List<Source> sources =
        switch (scenario) {
          case RANDOM -> RandomScene.draw(antenna, now.targets(), random);
          case MOVING ->
              new MovingScene(antenna.fieldOfView(), seed, sensor)
                  .at(seconds, now.targets(), random);
        };
    double noiseVariance = now.noiseVariance() * antenna.unitPower();
    List<Float> iq = Iq.toList(pooling.receive(drifted, sources, noiseVariance, random));
    taken++;
    seconds += now.periodSeconds();

    String sensorId = "sim-" + (sensor + 1);
    Instant time = capturedAt.truncatedTo(MICROS);
    Snapshot snapshot =
        new Snapshot(sensorId, sequence, time, iq, array().name(), null, null, null, null);
    snapshot.setNoiseVariance(statesNoise ? noiseVariance : null);
    snapshot.setSnapshotCount(pooling.snapshots() > 1 ? pooling.snapshots() : null);
    return new SnapshotWithTruth(
        Simulation.key(SnapshotId.of(snapshot), spread),
        snapshot,
        new Truth(
            sensorId, sequence, time, sources.stream().map(this::stated).toList(), noiseVariance));
  }

  private TrueSource stated(Source source) {
    TrueSource stated = new TrueSource(source.angleDeg(), source.amplitude(), source.phaseDeg());
    stated.setElevationDeg(source.elevationDeg());
    stated.setTargetId(statesIds ? source.targetId() : null);
    return stated;
  }

  private static Controls checked(Controls controls, Antenna antenna) {
    Range.check("The number of targets", controls.targets(), 0, RandomScene.mostTargets(antenna));
    return controls;
  }
}
