package io.srtl1.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.Profile;
import io.srtl1.formats.internal.NpyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** Times {@code bin/srtl1 solve} from a .npy file to a CSV file, by watching that file grow. */
final class SolveBenchmark {
  private static final int BLOCK = 1000;
  private static final int ROUNDS = 3;

  /** One run of everything. A ratio is taken within a round, since a machine's pace drifts. */
  private record Round(double baselineMicros, Map<Profile, List<Timeline>> timelines) {
    Timeline timeline(Profile profile, int threads) {
      return requireNonNull(timelines.get(profile)).get(threads - 1);
    }

    double micros(Profile profile, int threads) {
      return 1e6 * timeline(profile, threads).warmSeconds() / snapshots(profile);
    }
  }

  private final Workbench bench;

  SolveBenchmark(Workbench bench) {
    this.bench = bench;
  }

  /** Enough for the JIT to have finished before half are done. */
  static int snapshots(Profile profile) {
    return switch (profile) {
      case PAPER -> 24 * BLOCK;
      case GRID -> 400 * BLOCK;
      case REFINED, FIELD -> 120 * BLOCK;
    };
  }

  void report() throws IOException, InterruptedException {
    List<Round> rounds = new ArrayList<>();
    for (int i = 0; i < ROUNDS; i++) {
      rounds.add(round());
    }
    System.out.printf("%nsolve, medians of %d rounds%n", ROUNDS);
    System.out.println("profile   us/snapshot  x NumPy  x paper  two threads  first 1,000, s");
    System.out.printf("%-9s %11s%n", "NumPy", median(rounds, "%.0f", Round::baselineMicros));
    for (Profile profile : Profile.values()) {
      double first = (double) BLOCK / snapshots(profile);
      System.out.printf(
          "%-9s %11s %8s %8s %12s %15s%n",
          profile,
          median(rounds, "%.1f", r -> r.micros(profile, 1)),
          median(rounds, "%.1f", r -> r.baselineMicros() / r.micros(profile, 1)),
          median(rounds, "%.1f", r -> r.micros(Profile.PAPER, 1) / r.micros(profile, 1)),
          median(rounds, "%.2f", r -> r.micros(profile, 1) / r.micros(profile, 2)),
          median(rounds, "%.1f", r -> r.timeline(profile, 1).secondsUntil(first)));
    }
  }

  private Round round() throws IOException, InterruptedException {
    double baselineMicros = Baseline.measure(bench.file("baseline")).orElse(Double.NaN);
    Map<Profile, List<Timeline>> timelines = new EnumMap<>(Profile.class);
    for (Profile profile : Profile.values()) {
      timelines.put(profile, List.of(run(profile, 1), run(profile, 2)));
    }
    return new Round(baselineMicros, timelines);
  }

  private static String median(List<Round> rounds, String format, ToDoubleFunction<Round> figure) {
    double median = rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
    return Double.isNaN(median) ? "absent" : format.formatted(median);
  }

  Timeline run(Profile profile, int threads) throws IOException, InterruptedException {
    Path input = bench.file(profile + ".npy");
    if (!Files.exists(input)) {
      write(input, snapshots(profile));
    }
    Timeline timeline = new Timeline();
    Process solve =
        bench.start("solve", input, "--profile", profile, "--threads", threads, "--format", "csv");
    for (boolean done = false; !done; ) {
      done = solve.waitFor(20, TimeUnit.MILLISECONDS);
      timeline.note(Files.size(bench.file("out")));
    }
    bench.finish(solve);
    return timeline;
  }

  private static void write(Path input, int snapshots) throws IOException {
    double[] block =
        Scenes.usual()
            .limit(BLOCK)
            .flatMap(snapshot -> snapshot.getIq().stream())
            .mapToDouble(Float::doubleValue)
            .toArray();
    try (NpyWriter writer = new NpyWriter(input, block.length / BLOCK / 2)) {
      for (int written = 0; written < snapshots; written += BLOCK) {
        writer.write(block);
      }
    }
  }
}
