package io.srtl1.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Path;

/** Times {@code bin/srtl1 solve --radar} from raw frames to a CSV file, beside NumPy. */
record RadarBenchmark(Workbench bench, ReferenceCapture capture) {
  private static final int FRAMES = 50_000;
  private static final int SHORT_FRAMES = 100;
  private static final int WARM_UP_SECONDS = 10;

  private static final String NUMPY = "NumPy";
  private static final String ONE = "One thread";
  private static final String TWO = "Two threads";
  private static final String SHORT = "short";

  static void report(Workbench bench) throws IOException, InterruptedException {
    ReferenceCapture capture = ReferenceCapture.make(bench);
    if (capture != null) {
      new RadarBenchmark(bench, capture).compare();
    }
    FrameSizeBenchmark.report();
  }

  private void compare() throws IOException, InterruptedException {
    Path few = capture.repeated(SHORT_FRAMES);
    Path many = capture.repeated(FRAMES);
    double cellsPerFrame = (double) cellsOf(few) / SHORT_FRAMES;
    try (Job one = warm(many, 1, cellsPerFrame);
        Job two = warm(many, 2, cellsPerFrame)) {
      Rounds rounds = new Rounds();
      rounds.add(NUMPY, capture::numpyMillis);
      rounds.add(ONE, () -> one.turn() * cellsPerFrame / 1e3);
      rounds.add(TWO, () -> two.turn() * cellsPerFrame / 1e3);
      rounds.add(SHORT, () -> secondsFor(few));
      rounds.run();
      Markdown.start(
          "Raw frames to points: 128 loops x 12 channels x 256 samples, %s cells"
              .formatted(Markdown.figure(cellsPerFrame)),
          "Chain",
          "ms a frame",
          "Against NumPy",
          "Against one thread",
          "MiB");
      Markdown.row(NUMPY, rounds.median(NUMPY), "", "", "");
      Markdown.row(ONE, rounds.median(ONE), rounds.ratio(NUMPY, ONE), "", one.peakMib());
      Markdown.row(
          TWO, rounds.median(TWO), rounds.ratio(NUMPY, TWO), rounds.ratio(ONE, TWO), two.peakMib());
      System.out.printf(
          "%nFrom launch to the end of %d frames, on one thread: %s s.%n",
          SHORT_FRAMES, Markdown.figure(rounds.median(SHORT)));
    }
  }

  private Job warm(Path file, int threads, double cellsPerFrame)
      throws IOException, InterruptedException {
    Path csv = bench.newFile(".csv");
    long cells = (long) (FRAMES * cellsPerFrame);
    return new Job(bench, solve(file, threads, csv), new CsvProgress(csv), cells)
        .warmUp(threads * WARM_UP_SECONDS);
  }

  private double secondsFor(Path file) throws IOException {
    long start = System.nanoTime();
    cellsOf(file);
    return (System.nanoTime() - start) / 1e9;
  }

  private long cellsOf(Path file) throws IOException {
    Path csv = bench.newFile(".csv");
    bench.finish(solve(file, 1, csv));
    return new CsvProgress(csv).done();
  }

  private Process solve(Path file, int threads, Path csv) throws IOException {
    return capture.start(csv, "solve", file, "--threads", threads, "--format", "csv");
  }
}
