package io.srtl1.cli.internal.option;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.simulator.internal.BuiltInRadar;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.MismatchedAntenna;
import io.srtl1.simulator.internal.Pooling;
import io.srtl1.simulator.internal.RadarSimulator;
import io.srtl1.simulator.internal.RandomScene;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulation;
import io.srtl1.simulator.internal.Simulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the simulated sensors see, and how often. */
public final class SceneOptions {
  enum Choice {
    RANDOM,
    MOVING,
    RADAR
  }

  /** More moving targets than this are hard to follow by eye. */
  private static final int MOVING_TARGETS = 5;

  private static final double USUAL_RATE = 100;

  @Option(
      names = "--rate",
      paramLabel = "R|max",
      description =
          "Snapshots or frames a second, from all sensors together (default: 100, or 10 for each"
              + " radar).")
  private @Nullable String rate;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description =
          "random: the paper's scenes, new in each snapshot (the default). moving: targets that"
              + " appear, cross and fade. radar: people and cars before an FMCW radar.")
  private Choice scenario = Choice.RANDOM;

  @Option(
      names = "--points",
      description =
          "With --scenario radar: send point clouds as a TI board does, with the faults of measured"
              + " ones.")
  private boolean points;

  @Option(
      names = "--targets",
      paramLabel = "K",
      description =
          "Sources in a scene (default: 10, or 5 moving or radar; fewer for a small array).")
  private @Nullable Integer targets;

  @Option(
      names = "--noise",
      paramLabel = "VARIANCE",
      description = "Per element, where the strongest source has 1 (default: ${DEFAULT-VALUE}).")
  private double noiseVariance = 0.01;

  @Option(
      names = "--sensors",
      paramLabel = "N",
      description = "Sensors, each with its own scene (default: ${DEFAULT-VALUE}).")
  private int sensors = 1;

  @Option(
      names = "--spread",
      description = "Key by snapshot, not by sensor: all partitions share the load, in no order.")
  private boolean spread;

  @Option(
      names = "--state-noise",
      description = "Put the noise variance into each snapshot, for the field profile.")
  private boolean stateNoise;

  @Option(
      names = "--target-ids",
      description = "Give each moving target an id in the truth. A radar's always have one.")
  private boolean targetIds;

  @Option(
      names = "--pool",
      paramLabel = "N",
      description = "Make each record a block of N snapshots of one scene.")
  private int pool = 1;

  @Option(
      names = "--coherent",
      description =
          "In a block, all sources fluctuate alike, as echoes do (default: each on its own).")
  private boolean coherent;

  public Pooling pooling() {
    if (coherent && pool == 1) {
      throw new InvalidInputException("--coherent needs --pool with 2 or more snapshots.");
    }
    return new Pooling(pool, coherent);
  }

  public boolean isRadar() {
    return scenario == Choice.RADAR;
  }

  public Simulation simulation(Antenna antenna, long seed) {
    if (points && !isRadar()) {
      throw new InvalidInputException("--points needs --scenario radar.");
    }
    Simulation simulation = isRadar() ? radars(antenna, seed) : arrays(antenna, seed);
    if (spread) {
      simulation.spreadKeys();
    }
    return simulation;
  }

  private RadarSimulator radars(Antenna antenna, long seed) {
    boolean usualArray = antenna.array().fingerprint().equals(BuiltInArray.get().fingerprint());
    if (!usualArray || antenna instanceof MismatchedAntenna || pooling().snapshots() > 1) {
      throw new InvalidInputException(
          "--scenario radar has its own array and frames; leave out --pool, and the flags for an"
              + " array or a mismatch.");
    }
    int bodies = requireNonNullElse(targets, RadarSimulator.USUAL_TARGETS);
    double frames = rate(BuiltInRadar.FRAMES_A_SECOND * (double) Math.max(1, sensors));
    RadarSimulator radars =
        new RadarSimulator(seed, sensors, new Controls(frames, bodies, noiseVariance));
    return points ? radars.sendingPoints() : radars;
  }

  private Simulator arrays(Antenna antenna, long seed) {
    if (targetIds && scenario == Choice.RANDOM) {
      throw new InvalidInputException(
          "--target-ids needs --scenario moving; a random scene is new in each snapshot.");
    }
    int usual = RandomScene.usualTargets(antenna);
    int sources =
        requireNonNullElse(
            targets, scenario == Choice.MOVING ? Math.min(MOVING_TARGETS, usual) : usual);
    Simulator simulator =
        new Simulator(
            antenna,
            scenario == Choice.MOVING ? Scenario.MOVING : Scenario.RANDOM,
            seed,
            sensors,
            new Controls(rate(USUAL_RATE), sources, noiseVariance));
    if (targetIds) {
      simulator.stateIds();
    }
    if (stateNoise) {
      simulator.stateNoise();
    }
    simulator.pool(pooling());
    return simulator;
  }

  private double rate(double usual) {
    if (rate == null) {
      return usual;
    }
    try {
      double given = rate.equalsIgnoreCase("max") ? 0 : Double.parseDouble(rate);
      return given == 0 ? Controls.UNLIMITED_RATE : given;
    } catch (NumberFormatException e) {
      throw new InvalidInputException("--rate must be a number or max, not '" + rate + "'.", e);
    }
  }
}
