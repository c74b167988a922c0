package io.srtl1.benchmarks.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.core.internal.Scan;
import io.srtl1.detector.internal.Records;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.PointCloud;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import io.srtl1.tracking.internal.ScanTracker;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How well and how fast measured people are tracked, beside the plain tracker in NumPy. */
record PeopleBenchmark(Workbench bench, Path real, Path folder) {
  private static final String SCRIPT = "reference/people.py";
  private static final String OUTDOORS = "two-walkers-outdoors/points.csv";
  private static final String PLAIN = "Plain tracker";
  private static final String OURS = "srtl1";
  private static final int REPEATS = 10;

  /** Copies of the outdoor scene lie round the radar, so that points and bodies grow together. */
  private static final int[] COPIES = {1, 2, 5, 10};

  static void report(Workbench bench) throws IOException, InterruptedException {
    Path real = Path.of(requireNonNullElse(System.getenv("MEASURED_DATA"), "../shared/real"));
    if (!Files.exists(real.resolve(OUTDOORS))) {
      System.out.printf("%nLeft out: tracking people needs the files of docs/measured-data.md.%n");
      return;
    }
    PeopleBenchmark people =
        new PeopleBenchmark(bench, real, Files.createDirectory(bench.file("people")));
    people.reportCounts();
    people.reportSpeed();
  }

  private void reportCounts() throws IOException {
    python("make");
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        List<Object> command = new ArrayList<>(List.of(Workbench.LAUNCHER, "track", file));
        if (file.getFileName().toString().startsWith("exercising")) {
          command.addAll(List.of("--rate", 10));
        }
        bench.finish(bench.start(command, Path.of(file.toString().replaceAll("csv$", "jsonl"))));
      }
    }
    Markdown.startPlain(
        "Frames with the right number of tracks (the worst scene's), and ids", "Set", PLAIN, OURS);
    for (String line : python("score").lines().toList()) {
      JsonNode set = new ObjectMapper().readTree(line);
      Markdown.row(set.get("set").asText(), figures(set.get("plain")), figures(set.get(OURS)));
    }
  }

  private static String figures(JsonNode of) {
    return String.format(
            Locale.ROOT,
            "%.1f%% (%.1f%%), %.1f",
            100 * of.get("count").asDouble(),
            100 * of.get("worstCount").asDouble(),
            of.get("ids").asDouble())
        + (of.has("scatterM")
            ? ", scatter " + Markdown.figure(of.get("scatterM").asDouble()) + " m"
            : "");
  }

  private void reportSpeed() throws IOException, InterruptedException {
    List<Cell<Point>> frames = new ArrayList<>();
    try (PointInput input =
        PointInput.open(
            real.resolve(OUTDOORS), new PointInput.Request(null, null, null, notice -> {}))) {
      for (PointCloud cloud = input.next(); cloud != null; cloud = input.next()) {
        frames.add(Records.cell(cloud));
      }
    }
    Rounds rounds = new Rounds();
    rounds.add(PLAIN, () -> Double.parseDouble(python("time")));
    for (int copies : COPIES) {
      List<Scan<Point>> scans =
          frames.stream()
              .map(frame -> Scan.of(frame.holding(copied(frame.items(), copies))))
              .toList();
      rounds.add(OURS + copies, () -> micros(scans));
    }
    rounds.run(); // The first is the warm-up.
    rounds.run();

    double points = frames.stream().mapToInt(frame -> frame.items().size()).average().orElseThrow();
    Markdown.start(
        "Tracking alone, on the two walkers outdoors",
        "Tracker",
        "Points a frame",
        "us a frame",
        "Times as fast as the plain",
        "Time against one copy");
    Markdown.row(PLAIN, points, rounds.median(PLAIN), "", "");
    for (int copies : COPIES) {
      Markdown.row(
          OURS,
          copies * points,
          rounds.median(OURS + copies),
          copies == 1 ? rounds.ratio(PLAIN, OURS + 1) : "",
          rounds.ratio(OURS + copies, OURS + 1));
    }
  }

  /** Five copies fit side by side, and the next five lie behind them. */
  private static List<Point> copied(List<Point> points, int copies) {
    List<Point> all = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      for (Point point : points) {
        Reading angle = point.angleDeg();
        Reading range = requireNonNull(point.rangeM());
        all.add(
            new Point(
                new Reading(angle.value() + 72 * (copy % 5), angle.std()),
                point.elevationDeg(),
                new Reading(range.value() + (copy < 5 ? 0 : 16), range.std()),
                point.speedMps(),
                point.snrDb()));
      }
    }
    return all;
  }

  private static double micros(List<Scan<Point>> scans) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < REPEATS; i++) {
      scans.forEach(new ScanTracker(new ScanSettings(TrackerSettings.defaults(), null))::update);
    }
    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    return nanos / 1e3 / REPEATS / scans.size();
  }

  private String python(String verb) throws IOException {
    Path out = bench.newFile(".txt");
    bench.finish(bench.start(List.of("python3", "-B", SCRIPT, verb, real, folder), out));
    return Files.readString(out);
  }
}
