package io.srtl1.benchmarks.internal;

import io.srtl1.core.Estimator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.Main;

/** What {@code benchmarks/run} starts, in the project's root folder. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "all", "solve", "growth", "radar", "capture", "drain", "latency", "track", "people",
          "jmh");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    String part = args.length == 0 ? "all" : args[0];
    if (!PARTS.contains(part)) {
      System.err.printf(
          "There is no benchmark '%s'; choose one of %s.%n", part, String.join(", ", PARTS));
      System.exit(2);
    }
    System.out.printf(
        "JDK %s, %d cores, %s%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors(), Estimator.kernel());
    try (Workbench bench = new Workbench()) {
      if (part.equals("all") || part.equals("solve")) {
        String baseline = System.getProperty("srtl1.baseline", "");
        new SolveBenchmark(bench, baseline.isEmpty() ? null : Path.of(baseline)).report();
      }
      if (part.equals("all") || part.equals("growth")) {
        new GrowthBenchmark(bench).report();
      }
      if (part.equals("all") || part.equals("radar")) {
        RadarBenchmark.report(bench);
      }
      if (part.equals("all") || part.equals("capture")) {
        CaptureBenchmark.report(bench);
      }
      if (part.equals("all") || part.equals("drain")) {
        new DrainBenchmark(bench, bench.broker()).report();
      }
      if (part.equals("all") || part.equals("latency")) {
        new LatencyBenchmark(bench.broker()).report();
      }
      if (part.equals("all") || part.equals("people")) {
        PeopleBenchmark.report(bench);
      }
    }
    if (part.equals("all") || part.equals("track")) {
      TrackBenchmark.report();
    }
    if (part.equals("jmh") && args.length > 1) {
      Main.main(Arrays.copyOfRange(args, 1, args.length));
    } else if (part.equals("all") || part.equals("jmh")) {
      Main.main(new String[] {"-prof", "gc"});
      solverWith("-Dsrtl1.kernel=scalar");
      solverWith("-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2");
    }
  }

  private static void solverWith(String jvmFlags) throws IOException {
    System.out.printf("%nWith %s%n", jvmFlags);
    Main.main(new String[] {"SolverBenchmark", "-p", "size=30x256x10", "-jvmArgsAppend", jvmFlags});
  }
}
