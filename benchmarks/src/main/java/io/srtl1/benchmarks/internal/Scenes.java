package io.srtl1.benchmarks.internal;

import io.srtl1.core.Profile;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ArrayModel;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Pooling;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The paper's random scenes at noise variance 0.01, which every benchmark solves. */
final class Scenes {
  private static final double NOISE_VARIANCE = 0.01;

  private Scenes() {}

  /** Ten sources, on the built-in array of 30 x 256. */
  static Stream<Snapshot> usual() {
    return of(ImperfectAntenna.BUILT_IN, 10);
  }

  static Stream<Snapshot> of(Antenna antenna, int sources) {
    return of(antenna, sources, Pooling.NONE);
  }

  /** Pooled blocks of three sources, on the built-in array. */
  static Stream<Snapshot> blocks(int snapshots) {
    return of(ImperfectAntenna.BUILT_IN, 3, new Pooling(snapshots, false));
  }

  /** The built-in array's model, at another size. */
  static Antenna antenna(int elements, int angles) {
    ArrayModel usual = ArrayModel.BUILT_IN;
    return new ImperfectAntenna(
        new ArrayModel(
            usual.seed(),
            elements,
            2 * elements,
            angles,
            usual.correlationDeg(),
            usual.gainError(),
            usual.phaseErrorDeg(),
            usual.coupling(),
            usual.couplingSpread()));
  }

  /** What solves these scenes. The field profile is given their noise. */
  static List<Object> flags(Profile profile, int threads) {
    return profile == Profile.FIELD
        ? List.of("--profile", profile, "--threads", threads, "--noise-floor", NOISE_VARIANCE)
        : List.of("--profile", profile, "--threads", threads);
  }

  private static Stream<Snapshot> of(Antenna antenna, int sources, Pooling pooling) {
    Controls controls = new Controls(Controls.UNLIMITED_RATE, sources, NOISE_VARIANCE);
    Simulator simulator = new Simulator(antenna, Scenario.RANDOM, 1, 1, controls);
    simulator.pool(pooling);
    return Stream.generate(() -> simulator.next(Instant.EPOCH).snapshot());
  }

  /** More than a branch predictor can learn. */
  static float[][] samples(Stream<Snapshot> snapshots) {
    return snapshots.limit(1000).map(each -> Iq.toArray(each.getIq())).toArray(float[][]::new);
  }
}
