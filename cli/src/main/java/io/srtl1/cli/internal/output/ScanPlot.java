package io.srtl1.cli.internal.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Point.Position;
import io.srtl1.core.internal.Reading;
import io.srtl1.core.internal.Scan;
import io.srtl1.evaluation.internal.Chart;
import io.srtl1.evaluation.internal.Chart.Pen;
import io.srtl1.evaluation.internal.ChartAxis;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.tracking.internal.ScanSettings;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Charts of one sensor's scans and tracks: from above, and against time. They need ranges. */
public final class ScanPlot {
  static final int WIDTH = 520;
  static final int HEIGHT = 440;

  private static final int MOST_POINTS = 24_000;
  private static final int MOST_TRACKED_SCANS = 3000;

  /** A few strays must not shrink the picture, so the axes hold only this share of the points. */
  private static final double SHOWN = 0.998;

  /** Slower than this is a Doppler bin of 0. */
  private static final double STILL_MPS = 0.01;

  /** For the longest tracks. Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final List<String> COLOURS =
      List.of("#d55e00", "#009e73", "#cc79a7", "#e69f00", "#0072b2", "#000");

  /** A point, or a track at one time. NaN is not known. */
  private record Mark(
      long id, double seconds, double x, double y, double rangeM, double speedMps) {}

  /** Seconds since the first scan. */
  private final class Clock {
    private @Nullable Instant start;
    private long lastFrame;
    private long steps;

    /** A frame number that jumps or starts again is one step, as it is for the tracker. */
    double seconds(Instant time, long frame) {
      long step = frame - lastFrame;
      steps += start == null ? 0 : step >= 0 && step <= ScanSettings.LONGEST_JUMP ? step : 1;
      start = start == null ? time : start;
      lastFrame = frame;
      return rate == null && !time.equals(Instant.EPOCH)
          ? ChronoUnit.MILLIS.between(start, time) / 1e3
          : steps / requireNonNullElse(rate, (double) ScanSettings.USUAL_RATE);
    }
  }

  private final @Nullable Double rate;
  private final EvenSample<Mark> points = new EvenSample<>(MOST_POINTS);
  private final EvenSample<List<Mark>> tracks = new EvenSample<>(MOST_TRACKED_SCANS);
  private final Clock pointClock = new Clock();
  private final Clock trackClock = new Clock();
  private @Nullable String sensorId;
  private boolean hasOtherSensors;
  private double lastSeconds;

  /** The rate is in scans a second, if that replaces their times. */
  public ScanPlot(@Nullable Double rate) {
    this.rate = rate;
  }

  /** Takes a scan, or some of its cells. Only the first sensor is drawn. */
  public void add(Scan<Point> scan) {
    Cell<Point> first = scan.first();
    sensorId = requireNonNullElse(sensorId, first.sensorId());
    if (!first.sensorId().equals(sensorId)) {
      hasOtherSensors = true;
      return;
    }
    long frame = requireNonNullElse(first.frame(), first.sequence());
    double seconds = pointClock.seconds(first.capturedAt(), frame);
    lastSeconds = Math.max(lastSeconds, seconds);
    for (Point point : scan.items()) {
      if (point.rangeM() != null && Math.abs(point.rangeM().value()) <= Reading.LARGEST) {
        Position at = requireNonNullElse(point.position(), new Position(Double.NaN, Double.NaN, 0));
        double speed = point.speedMps() == null ? Double.NaN : point.speedMps().value();
        points.add(new Mark(frame, seconds, at.x(), at.y(), point.rangeM().value(), speed));
      }
    }
  }

  public void add(TrackEvent event) {
    if (event.getSensorId().equals(sensorId)) {
      double seconds =
          trackClock.seconds(
              event.getCapturedAt(), requireNonNullElse(event.getFrame(), event.getSequence()));
      tracks.add(event.getTracks().stream().map(track -> mark(track, seconds)).toList());
    }
  }

  /** Whether there is anything to draw. */
  public boolean hasRanges() {
    return points.seen() > 0;
  }

  /** The picture of {@code track}. A radar that measures no angle has no view from above. */
  public String svg() {
    return Chart.row(
        points.kept().stream().allMatch(mark -> Double.isNaN(mark.x()))
            ? List.of(rangeAgainstTime())
            : List.of(fromAbove(), rangeAgainstTime()));
  }

  /** A metre is as long on both axes. */
  Chart fromAbove() {
    double behind = Math.min(0, 1.08 * -reach(mark -> -mark.y()));
    double needed =
        Math.max(reach(Mark::y) - behind, 2 * reach(mark -> Math.abs(mark.x())) * HEIGHT / WIDTH);
    double depth = Math.max(0.1, 1.08 * needed);
    double half = depth * WIDTH / HEIGHT / 2;
    return chart(
        "From above%s: %s points%s"
            .formatted(
                hasOtherSensors ? ", %.20s only".formatted(sensorId) : "",
                points.seen(),
                points.stride() == 1 ? "" : ", one in " + points.stride() + " drawn"),
        axis("Across (x), m", -half, half),
        axis("Ahead (y), m", behind, behind + depth),
        mark -> new Chart.Point(mark.x(), mark.y()));
  }

  /** Where the points of one frame are, seen from above. */
  List<Chart.Point> placesIn(long frame) {
    return points.kept().stream()
        .filter(mark -> mark.id() == frame && !Double.isNaN(mark.x()))
        .map(mark -> new Chart.Point(mark.x(), mark.y()))
        .toList();
  }

  Chart rangeAgainstTime() {
    ChartAxis range = axis("Range, m", 0, Math.max(0.1, 1.08 * reach(Mark::rangeM)));
    return chart(
        "Range against time", time(), range, at -> new Chart.Point(at.seconds(), at.rangeM()));
  }

  Chart speedAgainstTime() {
    double most = Math.max(0.1, 1.08 * reach(mark -> Math.abs(mark.speedMps())));
    ChartAxis speed = axis("Speed away from the radar, m/s", -most, most);
    return chart(
        "Speed against time", time(), speed, at -> new Chart.Point(at.seconds(), at.speedMps()));
  }

  static ChartAxis axis(String title, double low, double high) {
    double power = Math.pow(10, Math.floor(Math.log10((high - low) / 4)));
    double step =
        DoubleStream.of(5, 2, 1)
            .map(round -> round * power)
            .filter(round -> 4 * round <= high - low)
            .findFirst()
            .orElse(power);
    return ChartAxis.linear(title, low, high, step);
  }

  private ChartAxis time() {
    return axis("Time, s", 0, Math.max(0.01, 1.02 * lastSeconds));
  }

  /** The value that nearly all points stay under. */
  private double reach(ToDoubleFunction<Mark> value) {
    double[] sorted =
        points.kept().stream()
            .mapToDouble(value)
            .filter(v -> Math.abs(v) <= Reading.LARGEST)
            .sorted()
            .toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(SHOWN * (sorted.length - 1))];
  }

  private Chart chart(String title, ChartAxis x, ChartAxis y, Function<Mark, Chart.Point> view) {
    Map<Boolean, List<Chart.Point>> byStillness =
        points.kept().stream()
            .collect(
                Collectors.partitioningBy(
                    mark -> Math.abs(mark.speedMps()) < STILL_MPS,
                    Collectors.mapping(view, Collectors.toList())));
    double size = points.kept().size() < 1000 ? 5 : 1.8;
    Chart chart =
        new Chart(title, WIDTH, HEIGHT, x, y)
            .specks("Still points", "#bcc4cc", size, requireNonNull(byStillness.get(true)))
            .specks("Other points", "#6b9bc7", size, requireNonNull(byStillness.get(false)));
    List<List<Mark>> longestFirst =
        tracks.kept().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Mark::id, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(path -> -path.size()))
            .toList();
    List<List<Chart.Point>> paths =
        longestFirst.stream().map(path -> path.stream().map(view).toList()).toList();
    if (paths.size() > COLOURS.size()) {
      List<List<Chart.Point>> rest = paths.subList(COLOURS.size(), paths.size());
      chart.paths(rest.size() + " more", new Pen("#7048a8", 1.2, "none"), rest);
    }
    for (int i = 0; i < Math.min(paths.size(), COLOURS.size()); i++) {
      String name = "Track " + longestFirst.get(i).get(0).id();
      chart.paths(name, new Pen(COLOURS.get(i), 2, "none"), List.of(paths.get(i)));
    }
    return chart;
  }

  private static Mark mark(TrackedTarget track, double seconds) {
    return new Mark(
        track.getTrackId(),
        seconds,
        requireNonNullElse(track.getXM(), Double.NaN),
        requireNonNullElse(track.getYM(), Double.NaN),
        requireNonNullElse(track.getRangeM(), Double.NaN),
        Double.NaN);
  }
}
