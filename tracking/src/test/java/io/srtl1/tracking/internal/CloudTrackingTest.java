package io.srtl1.tracking.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.core.internal.Scan;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.TrackerSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways of measured clouds, one at a time, at 10 frames a second and with default settings. */
class CloudTrackingTest {
  private static final Instant START = Instant.parse("2025-03-04T05:06:07Z");
  private static final ScanSettings SETTINGS = new ScanSettings(TrackerSettings.defaults(), null);

  private final Random random = new Random(1);

  /** The image in a wall at x = 2 m has fewer points, or is weaker. */
  @ParameterizedTest
  @CsvSource({"3, 3, 16", "40, 16, 4"})
  void aWalkerAmongFurnitureSidelobesAndAMirrorImageIsOneTrack(
      int points, int mirrored, double weakerDb) {
    List<TrackedScan> scans =
        clouds(
            60,
            t -> {
              double y = 3.5 - 2 * Math.cos(t / 2);
              double vy = Math.sin(t / 2);
              List<Point> cloud = body(0.3, y, vy, points, 30);
              cloud.addAll(body(3.7, y, vy, mirrored, 30 - weakerDb));
              for (int sidelobe = 0; sidelobe < points / 10; sidelobe++) {
                cloud.add(polar(random.nextDouble(-60, 60), y, vy, 20));
              }
              for (double step : new double[] {-0.07, 0, 0.07}) {
                cloud.add(point(-1.5 + noise(0.02), 3 + noise(0.02), step, 35));
              }
              return cloud;
            });

    assertThat(ids(scans)).containsExactly(1L);
    assertThat(scans.subList(20, 600)).allMatch(scan -> scan.tracks().size() == 1);
  }

  @Test
  void oneWhoStandsForAMinuteKeepsPlaceAndIdWhileAnotherWalksBy() {
    List<TrackedScan> scans =
        clouds(
            70,
            t -> {
              List<Point> cloud =
                  t < 3
                      ? body(0, 6 - t, -1, 20, 20)
                      : t < 66
                          ? body(0, 3, 0, random.nextInt(5) / 4, 20)
                          : body(0, t - 63, 1, 20, 20);
              cloud.addAll(
                  t < 5
                      ? List.of()
                      : body(0.7, 4 + 3 * Math.cos((t - 5) / 3), -Math.sin((t - 5) / 3), 20, 20));
              return cloud;
            });

    assertThat(ids(scans)).containsExactly(1L, 2L);
    assertThat(scans.subList(50, 660)).allMatch(scan -> distance(scan.tracks().get(0), 0, 3) < 0.4);
    assertThat(distance(scans.get(699).tracks().get(0), 0, 6.9)).isLessThan(0.3);
  }

  @Test
  void walkersInCloudsWithNoSpeedsKeepTheirIdsForLong() {
    List<TrackedScan> scans =
        clouds(
            700,
            t ->
                Stream.of(
                        body(0, 4 + 2 * Math.sin(t / 2), 0, 6, 20),
                        body(0.9, 4 - 2 * Math.sin(t / 2), 0, t < 20 ? 0 : 6, 20))
                    .flatMap(List::stream)
                    .map(point -> new Point(point.angleDeg(), null, point.rangeM(), null, 20))
                    .toList());

    assertThat(ids(scans)).containsExactly(1L, 2L);
    assertThat(scans.get(6999).tracks()).hasSize(2);
  }

  @Test
  void oneWhoWalksOutOfViewIsGoneInASecondOrSo() {
    List<TrackedScan> scans = clouds(10, t -> body(0, 2 + t, 1, t < 5 ? 20 : 0, 20));

    assertThat(scans.get(49).tracks()).hasSize(1);
    assertThat(ids(scans.subList(65, 100))).isEmpty();
  }

  @Test
  void twoWhoWalkOneBehindTheOtherAreTwoTracks() {
    List<TrackedScan> scans =
        clouds(
            8,
            t ->
                Stream.concat(
                        body(0, 2 + t, 1, 20, 20).stream(), body(0, 3.2 + t, 1, 16, 19).stream())
                    .toList());

    assertThat(scans.subList(20, 80)).allMatch(scan -> scan.tracks().size() == 2);
  }

  @Test
  void aReflectorAmongWeakEchoesIsFollowedClosely() {
    List<TrackedScan> scans =
        run(
            600,
            Cell.UNCOUNTED,
            k -> k,
            k -> 100L * k,
            t -> {
              double x = 0.7 * Math.sin(0.9 * t);
              double y = 2.5 + Math.sin(0.6 * t);
              double speed =
                  (0.63 * Math.cos(0.9 * t) * x + 0.6 * Math.cos(0.6 * t) * y) / Math.hypot(x, y);
              List<Point> cells =
                  new ArrayList<>(
                      List.of(point(x + noise(0.03), y + noise(0.03), speed, 45 + noise(3))));
              for (int weak = 0; weak < 5; weak++) {
                cells.add(
                    point(
                        x + noise(0.3),
                        y + 0.3 + noise(0.3),
                        speed + noise(0.3),
                        random.nextDouble(15, 30)));
              }
              return cells;
            });

    assertThat(ids(scans)).containsExactly(1L);
    double squares = 0;
    for (int k = 10; k < 600; k++) {
      squares +=
          Math.pow(
              distance(
                  scans.get(k).tracks().get(0), 0.7 * Math.sin(0.09 * k), 2.5 + Math.sin(0.06 * k)),
              2);
    }
    assertThat(Math.sqrt(squares / 590)).isLessThan(0.08);
  }

  @Test
  void aTrackOfThreeStillReflectorsLiesOnOneOfThem() {
    double[] ranges = {0.30, 0.46, 0.71};
    List<TrackedScan> scans =
        run(
            50,
            Cell.UNCOUNTED,
            k -> k,
            k -> 100L * k,
            t ->
                DoubleStream.of(ranges)
                    .mapToObj(range -> polar(5, range + noise(0.005), 0, 40 + noise(1)))
                    .toList());

    assertThat(scans.get(49).tracks()).isNotEmpty();
    assertThat(scans.stream().flatMap(scan -> scan.tracks().stream()))
        .allMatch(
            track ->
                DoubleStream.of(ranges)
                    .anyMatch(range -> Math.abs(track.rangeM().value() - range) < 0.03));
  }

  @Test
  void aRangeWithNoAngleIsTrackedOnlyOnASensorThatMeasuresNoAngles() {
    DoubleFunction<Point> bare =
        t ->
            new Point(
                Point.NO_ANGLE, null, new Reading(3 + t, 0.05), new Reading(1, 0.1), Double.NaN);

    Track track = last(run(30, 1, k -> k, k -> 100L * k, t -> List.of(bare.apply(t))));

    assertThat(track.rangeM().value()).isCloseTo(5.9, within(0.05));
    assertThat(track.rangeM().rate()).isCloseTo(1, within(0.05));
    assertThat(List.of(track.angleDeg().value(), track.angleDeg().std()))
        .containsExactly(0.0, 180.0);
    assertThat(track.xM()).isNull();
    assertThat(
            ids(
                run(
                    30,
                    1,
                    k -> k,
                    k -> 100L * k,
                    t -> List.of(bare.apply(t), polar(40, 9, 0, 20)))))
        .hasSize(1);
  }

  /** After frame 40 the numbers wrap, start again, stand still or jump. There are no times. */
  @ParameterizedTest
  @CsvSource({"65496, -65536, 1, 0", "500, -540, 1, 0", "0, 0, 0, 0", "0, 5000, 1, 1"})
  void oddFrameNumbersChangeNeitherIdNorSpeed(long first, long jump, long step, long warned) {
    List<TrackedScan> scans =
        run(
            80,
            Cell.CLOUD,
            k -> first + (k < 40 ? k : jump + 40 + step * (k - 40)),
            null,
            t -> body(0, 2 + t, 1, 10, 20));

    assertThat(ids(scans)).containsExactly(1L);
    assertThat(last(scans).yM().rate()).isCloseTo(1, within(0.2));
    assertThat(scans.stream().filter(scan -> scan.warnings().contains(Warning.FRAMES_JUMP)).count())
        .isEqualTo(warned);
  }

  @Test
  void framesWhoseTimesComeInBurstsAreSpreadEvenly() {
    List<TrackedScan> scans =
        run(100, Cell.CLOUD, k -> k, k -> 500L * (k / 5) + k % 5, t -> body(0, 2 + t, 1, 10, 20));

    assertThat(ids(scans)).containsExactly(1L);
    for (int k = 50; k < 100; k++) {
      assertThat(distance(scans.get(k).tracks().get(0), 0, 2 + k / 10.0)).isLessThan(0.15);
    }
  }

  @Test
  void aBacklogAtTheStartOfALogIsNoSprint() {
    List<TrackedScan> scans =
        run(
            100,
            Cell.CLOUD,
            k -> k,
            k -> k < 50 ? 4L * k : 100L * k - 4800,
            t -> body(0, 2 + t, 1, 10, 20));

    assertThat(ids(scans)).containsExactly(1L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void speedsWithTheWrongSignAreReported(int sign) {
    List<TrackedScan> scans = clouds(10, t -> body(0, 2 + 0.8 * t, 0.8 * sign, 10, 20));

    assertThat(
            scans.stream()
                .anyMatch(scan -> scan.warnings().contains(Warning.SPEEDS_CONTRADICT_RANGES)))
        .isEqualTo(sign < 0);
  }

  @Test
  void aTrackerThatIsStoredAfterEveryScanGivesTheSameTracks() {
    ScanTracker kept = new ScanTracker(SETTINGS);
    ScanTracker stored = new ScanTracker(SETTINGS);
    for (int k = 0; k < 200; k++) {
      List<Point> cloud =
          body(0, 2 + Math.min(k, 50) / 10.0, k < 50 ? 1 : 0, k < 50 ? 20 : k % 2, 20);
      cloud.addAll(body(3, 30 - 0.1 * k, -1, 9, 15));
      cloud.add(point(-2, 3, 0, 30));
      Scan<Point> scan =
          Scan.of(
              new Cell<>("s", START.plusMillis(100L * k), k, 0, (long) k, Cell.CLOUD, 1, cloud));

      stored = stored.with(SETTINGS);
      assertThat(stored.update(scan)).isEqualTo(kept.update(scan));
    }
  }

  @Test
  void aPoseTurnsByRollThenTiltThenYaw() {
    Point.Position ahead = new Point.Position(0, 2, 0);

    assertThat(new Pose(1, 0, 2.5, 90, 30, 45).place(ahead))
        .containsExactly(new double[] {1 + Math.sqrt(3), 0, 1.5}, within(1e-12));
    assertThat(new Pose(0, 0, 0, 0, 0, 90).place(new Point.Position(1, 0, 0)))
        .containsExactly(new double[] {0, 0, -1}, within(1e-12));
  }

  private static List<TrackedScan> clouds(int seconds, DoubleFunction<List<Point>> scene) {
    return run(10 * seconds, Cell.CLOUD, k -> k, k -> 100L * k, scene);
  }

  /** With null for the times, there are none, and the rate is given. */
  private static List<TrackedScan> run(
      int frames,
      int count,
      IntToLongFunction number,
      IntToLongFunction millis,
      DoubleFunction<List<Point>> scene) {
    ScanTracker tracker =
        new ScanTracker(millis == null ? ScanSettings.parse("rate=10") : SETTINGS);
    List<TrackedScan> scans = new ArrayList<>();
    for (int k = 0; k < frames; k++) {
      Instant time = millis == null ? Instant.EPOCH : START.plusMillis(millis.applyAsLong(k));
      scans.add(
          tracker.update(
              Scan.of(
                  new Cell<>(
                      "s", time, k, 0, number.applyAsLong(k), count, 1, scene.apply(k / 10.0)))));
    }
    return scans;
  }

  /** It walks along y. */
  private List<Point> body(double x, double y, double vy, int points, double snrDb) {
    List<Point> body = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      double speed = vy * y / Math.hypot(x, y) + noise(0.03 + 0.25 * Math.abs(vy));
      body.add(point(x + noise(0.13), y + noise(0.13), speed, snrDb + noise(2)));
    }
    return body;
  }

  private double noise(double std) {
    return std * random.nextGaussian();
  }

  private static Point point(double x, double y, double speedMps, double snrDb) {
    return polar(Math.toDegrees(Math.atan2(x, y)), Math.hypot(x, y), speedMps, snrDb);
  }

  private static Point polar(double angleDeg, double rangeM, double speedMps, double snrDb) {
    return new Point(
        new Reading(angleDeg, 2),
        null,
        new Reading(rangeM, 0.05),
        new Reading(speedMps, 0.1),
        snrDb);
  }

  private static double distance(Track track, double x, double y) {
    return Math.hypot(track.xM().value() - x, track.yM().value() - y);
  }

  private static Track last(List<TrackedScan> scans) {
    return scans.get(scans.size() - 1).tracks().get(0);
  }

  private static List<Long> ids(List<TrackedScan> scans) {
    return scans.stream()
        .flatMap(scan -> scan.tracks().stream())
        .map(Track::id)
        .distinct()
        .toList();
  }
}
