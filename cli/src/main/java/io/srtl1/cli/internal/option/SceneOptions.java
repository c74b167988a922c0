package io.srtl1.cli.internal.option;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.Pooling;
import io.srtl1.simulator.internal.RandomScene;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the simulated sensors see, and how often. */
public final class SceneOptions {
  /** More moving targets than this are hard to follow by eye. */
  private static final int MOVING_TARGETS = 5;

  @Option(
      names = "--rate",
      paramLabel = "R|max",
      description = "Snapshots a second, from all sensors together (default: ${DEFAULT-VALUE}).")
  private String rate = "100";

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description =
          "random: the paper's scenes, new in each snapshot (the default). moving: targets that"
              + " appear, cross and fade.")
  private Scenario scenario = Scenario.RANDOM;

  @Option(
      names = "--targets",
      paramLabel = "K",
      description = "Sources in a scene (default: 10, or 5 moving; fewer for a small array).")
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

  public Simulator simulator(Antenna antenna, long seed) {
    int usual = RandomScene.usualTargets(antenna);
    int sources =
        requireNonNullElse(
            targets, scenario == Scenario.MOVING ? Math.min(MOVING_TARGETS, usual) : usual);
    Simulator simulator =
        new Simulator(
            antenna, scenario, seed, sensors, new Controls(rate(), sources, noiseVariance));
    if (spread) {
      simulator.spreadKeys();
    }
    if (stateNoise) {
      simulator.stateNoise();
    }
    simulator.pool(pooling());
    return simulator;
  }

  private double rate() {
    try {
      double given = rate.equalsIgnoreCase("max") ? 0 : Double.parseDouble(rate);
      return given == 0 ? Controls.FLAT_OUT : given;
    } catch (NumberFormatException e) {
      throw new InvalidInputException("--rate must be a number or max, not '" + rate + "'.", e);
    }
  }
}
