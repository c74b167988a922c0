package io.srtl1.simulator.internal;

import static java.time.temporal.ChronoUnit.MICROS;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Range;
import io.srtl1.fmcw.internal.FrameProcessor;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.radar.internal.FrameSnapshots;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import io.srtl1.simulator.internal.radar.BoardCloud;
import io.srtl1.simulator.internal.radar.Echoes;
import io.srtl1.simulator.internal.radar.Scatterer;
import io.srtl1.simulator.internal.radar.StreetScene;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Radars that take frames in turn, each of its own street. Raw frames go through the front end, and
 * come out as cells, unless the radars send points of their own. A scene's clock is the frames'
 * {@code capturedAt}, so a late frame still shows each body where its speed has taken it. For one
 * thread.
 */
public final class RadarSimulator implements Simulation {
  /** Three people and two cars. */
  public static final int USUAL_TARGETS = 5;

  private static final int MOST_SENSORS = 10_000;

  /** The front end's threshold stands on the noise, so there must be some. */
  private static final double LEAST_NOISE = 1e-6;

  /** Long enough that a tracker which only coasts loses the person. */
  private static final double HALT_SECONDS = 6;

  private final Geometry geometry = ArrayGeometry.of(BuiltInRadar.ARRAY).orElseThrow();
  private final FrameProcessor frontEnd =
      new FrameProcessor(BuiltInRadar.RADAR, BuiltInRadar.ARRAY, Processing.DEFAULTS);
  private final long seed;
  private final Controls controls;
  private final List<FrameSnapshots> sensors;
  private boolean spread;
  private boolean sendsPoints;
  private @Nullable Instant start;
  private long taken;

  public RadarSimulator(long seed, int sensors, Controls controls) {
    Range.check("The number of radars", sensors, 1, MOST_SENSORS);
    Range.check("The number of people and cars", controls.targets(), 0, StreetScene.MOST_LANES);
    Range.check("A radar's noise variance", controls.noiseVariance(), LEAST_NOISE, 1000);
    this.seed = seed;
    this.controls = controls;
    this.sensors =
        IntStream.rangeClosed(1, sensors)
            .mapToObj(number -> new FrameSnapshots("radar-" + number, BuiltInRadar.ARRAY))
            .toList();
  }

  /** Makes each radar a board that sends a {@link BoardCloud} for each frame. */
  public RadarSimulator sendingPoints() {
    sendsPoints = true;
    return this;
  }

  @Override
  public boolean sendsPoints() {
    return sendsPoints;
  }

  @Override
  public void spreadKeys() {
    spread = true;
  }

  @Override
  public AntennaArray array() {
    return BuiltInRadar.ARRAY;
  }

  @Override
  public Controls controls() {
    return controls;
  }

  @Override
  public Duration elapsed() {
    return Duration.of(Math.round(taken * controls.periodSeconds() * 1e6), MICROS);
  }

  @Override
  public List<Entry> nextTurn(Instant capturedAt) {
    Instant time = capturedAt.truncatedTo(MICROS);
    start = start == null ? time : start;
    double seconds = Math.max(0, MICROS.between(start, time) / 1e6);
    int sensor = (int) (taken % sensors.size());
    long frame = taken++ / sensors.size();
    return sendsPoints ? cloud(sensor, frame, time, seconds) : cells(sensor, frame, time, seconds);
  }

  private List<Entry> cloud(int sensor, long frame, Instant time, double seconds) {
    BoardCloud seen =
        new BoardCloud(
            new StreetScene(seed, sensor, HALT_SECONDS),
            seconds,
            controls.targets(),
            controls.noiseVariance(),
            new SeededRandom(seed, sensor, frame));
    PointCloud cloud = new PointCloud("board-" + (sensor + 1), frame, time, frame, seen.points());
    SnapshotId id = SnapshotId.of(cloud);
    Truth truth = truth(id, frame, seen.truth());
    return List.of(new Entry(Simulation.key(id, spread), null, truth, null, null, null, cloud));
  }

  private List<Entry> cells(int sensor, long frame, Instant time, double seconds) {
    List<Scatterer> points =
        new StreetScene(seed, sensor)
            .at(seconds, controls.targets(), new SeededRandom(seed, sensor, frame));
    Echoes samples =
        new Echoes(
            BuiltInRadar.RADAR,
            geometry,
            points,
            controls.noiseVariance(),
            loop -> new SeededRandom(seed, sensor, frame, loop, 0));
    List<Entry> entries = new ArrayList<>();
    for (Snapshot cell :
        sensors.get(sensor).of(frontEnd.process(new RawFrame(frame, time, 0, samples)))) {
      SnapshotId id = SnapshotId.of(cell);
      Truth truth = entries.isEmpty() ? truth(id, frame, points) : null;
      entries.add(new Entry(Simulation.key(id, spread), cell, truth, null));
    }
    return entries;
  }

  private Truth truth(SnapshotId first, long frame, List<Scatterer> points) {
    Truth truth =
        new Truth(
            first.sensorId(),
            first.sequence(),
            first.capturedAt(),
            points.stream().map(RadarSimulator::stated).toList(),
            controls.noiseVariance());
    truth.setFrame(frame);
    return truth;
  }

  private static TrueSource stated(Scatterer point) {
    TrueSource stated = new TrueSource(point.angleDeg(), point.amplitude(), point.phaseDeg());
    stated.setTargetId(point.targetId());
    stated.setRangeM(point.rangeM());
    stated.setRadialVelocityMps(point.radialVelocityMps());
    return stated;
  }
}
