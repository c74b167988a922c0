package io.srtl1.benchmarks.internal;

import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import java.time.Instant;
import java.util.stream.Stream;

/** The paper's random scenes at noise variance 0.01, which every benchmark solves. */
final class Scenes {
  private Scenes() {}

  /** Ten sources, on the built-in array of 30 x 256. */
  static Stream<Snapshot> usual() {
    return of(ImperfectAntenna.BUILT_IN, 10);
  }

  static Stream<Snapshot> of(Antenna antenna, int sources) {
    Controls controls = new Controls(Controls.FLAT_OUT, sources, 0.01);
    Simulator simulator = new Simulator(antenna, Scenario.RANDOM, 1, 1, controls);
    return Stream.generate(() -> simulator.next(Instant.EPOCH).snapshot());
  }

  /** More than a branch predictor can learn. */
  static float[][] samples(Stream<Snapshot> snapshots) {
    return snapshots.limit(1000).map(each -> Iq.toArray(each.getIq())).toArray(float[][]::new);
  }
}
