package io.srtl1.benchmarks.internal;

import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.Solver;
import io.srtl1.simulator.internal.Antenna;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One snapshot through the library, from samples to detections. */
public class SolverBenchmark extends Timed {
  @Param({"grid", "refined"})
  public String profile;

  /** Elements x grid points x sources. */
  @Param({
    "30x256x10",
    "30x256x1",
    "30x256x0",
    "8x128x2",
    "86x768x10",
    "86x768x0",
    "192x2048x10",
    "192x2048x0",
    "300x2560x10"
  })
  public String size;

  private Solver solver;
  private float[][] snapshots;
  private int next;

  @Setup
  public void setUp() {
    int[] counts = Pattern.compile("x").splitAsStream(size).mapToInt(Integer::parseInt).toArray();
    Antenna antenna = Scenes.antenna(counts[0], counts[1]);
    Settings settings = Settings.defaults().with(Profile.parse(profile));
    solver = Estimator.of(antenna.array(), settings).newSolver();
    snapshots = Scenes.samples(Scenes.of(antenna, counts[2]));
  }

  @Benchmark
  public Estimate solve() {
    next = (next + 1) % snapshots.length;
    return solver.solve(snapshots[next]);
  }
}
