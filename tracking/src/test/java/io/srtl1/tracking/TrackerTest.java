package io.srtl1.tracking;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Detection;
import io.srtl1.core.InvalidInputException;
import io.srtl1.tracking.Track.Coordinate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {2, 20, 500})
  void twoTargetsKeepTheirIdsThroughACrossingAndAFadeAtAnyRate(double rate) {
    List<List<Track>> scans =
        run(
            rate,
            16,
            t -> {
              List<Observation> scan = new ArrayList<>(strays(0.2, 1));
              if (t < 11 || t > 12.5) {
                scan.add(bearing(-24 + 3 * t, 0.2));
              }
              if (random.nextDouble() < 0.8 && Math.abs(t - 8) > 0.2) {
                scan.add(bearing(24 - 3 * t, 0.2));
              }
              return scan;
            });

    List<Track> early = scans.get((int) (5 * rate));
    List<Track> late = last(scans);
    assertThat(ids(scans)).hasSize(2);
    assertThat(nearest(late, 24).id()).isEqualTo(nearest(early, -9).id());
    assertThat(nearest(late, -24).id()).isEqualTo(nearest(early, 9).id());
    assertThat(nearest(late, 24).angleDeg().rate()).isCloseTo(3, within(1.0));
    assertThat(nearest(late, 24).ageSeconds()).isCloseTo(16, within(1.0));
  }

  @Test
  void aTargetThatIsMissedCoastsThenHidesAndAtLastLosesItsId() {
    List<List<Track>> scans =
        run(
            20,
            20,
            t -> (t > 5 && t < 7) || (t > 10 && t < 15) ? List.of() : List.of(bearing(10, 0.2)));

    assertThat(scans.get(100)).singleElement().matches(track -> !track.coasting());
    assertThat(scans.get(101)).singleElement().matches(Track::coasting);
    assertThat(scans.get(135)).isEmpty();
    assertThat(scans.get(190)).extracting(Track::id).containsExactly(1L);
    assertThat(last(scans)).extracting(Track::id).containsExactly(2L);
  }

  @Test
  void bearingsWrapOnAFullCircle() {
    List<List<Track>> scans =
        run(20, 30, t -> List.of(bearing(Math.IEEEremainder(150 + 30 * t, 360), 0.5)));

    assertThat(ids(scans)).containsExactly(1L);
    for (int k = 20; k < scans.size(); k++) {
      double angle = scans.get(k).get(0).angleDeg().value();
      assertThat(angle).isBetween(-180.0, 180.0);
      assertThat(Math.IEEEremainder(angle - 150 - 1.5 * k, 360)).isCloseTo(0, within(1.0));
    }
  }

  @Test
  void aSharpTurnIsFollowed() {
    List<List<Track>> scans = run(20, 10, t -> List.of(bearing(8 * Math.abs(t - 5), 0.2)));

    assertThat(ids(scans)).containsExactly(1L);
    assertThat(last(scans).get(0).angleDeg().rate()).isCloseTo(8, within(1.5));
  }

  @Test
  void elevationTellsTwoTargetsOnOneAzimuthApart() {
    List<Track> tracks =
        last(
            run(
                20,
                5,
                t ->
                    List.of(
                        bearing(5, 0.3).withElevation(10 + t, 0.3),
                        bearing(5, 0.3).withElevation(-20, 0.3))));

    assertThat(tracks).hasSize(2);
    assertThat(requireNonNull(tracks.get(0).elevationDeg()).value()).isCloseTo(15, within(0.5));
    assertThat(requireNonNull(tracks.get(1).elevationDeg()).rate()).isCloseTo(0, within(0.5));
    assertThat(tracks.get(0).xM()).isNull();
  }

  /** The target moves just as the filter's steady model says. */
  @Test
  void theStatedDeviationsAreHonest() {
    double[] state = {0, 0};
    List<double[]> truth = new ArrayList<>();
    List<List<Track>> scans =
        run(
            20,
            100,
            t -> {
              state[1] += random.nextGaussian() / Math.sqrt(20);
              state[0] += state[1] / 20;
              truth.add(state.clone());
              return List.of(bearing(state[0], random.nextBoolean() ? 0.1 : 1));
            });

    double angle = 0;
    double rate = 0;
    for (int k = 100; k < scans.size(); k++) {
      Coordinate found = scans.get(k).get(0).angleDeg();
      angle += Math.pow(Math.IEEEremainder(found.value() - truth.get(k)[0], 360) / found.std(), 2);
      rate += Math.pow((found.rate() - truth.get(k)[1]) / found.rateStd(), 2);
    }
    assertThat(Math.sqrt(angle / 1900)).isBetween(0.7, 1.2);
    assertThat(Math.sqrt(rate / 1900)).isBetween(0.7, 1.2);
  }

  @Test
  void anglesThatAreTenTimesWorseThanStatedStillGiveOneTrack() {
    List<List<Track>> scans =
        run(20, 40, t -> List.of(Observation.bearing(t + random.nextGaussian(), 0.1)));

    assertThat(ids(scans.subList(400, 800))).hasSize(1);
    assertThat(last(scans).get(0).angleDeg().value()).isCloseTo(40, within(1.0));
  }

  /** The last rows are what a small array gives if it must report a source in every snapshot. */
  @ParameterizedTest
  @CsvSource({"20, 0.01, 0.3", "20, 3, 0.3", "1000, 1, 0.3", "1, 1, 1", "20, 1, 4", "20, 1, 25"})
  void noiseAloneGivesAtMostOneTrackIn10000Scans(double rate, double strays, double stdDeg) {
    List<List<Track>> scans = run(rate, 10_000 / rate, t -> strays(strays, stdDeg));

    assertThat(ids(scans)).hasSizeLessThan(2);
    assertThat(scans.stream().filter(tracks -> !tracks.isEmpty())).hasSizeLessThan(100);
  }

  @Test
  void thePointsOfTwoPeopleAndACarGiveThreeTracks() {
    List<List<Track>> scans =
        run(
            20,
            6,
            t -> {
              List<Observation> scan = new ArrayList<>();
              for (int point = 0; point < 4; point++) {
                scan.add(point(-3 + t, 8, 1, 0, 0.15, 0.15));
                scan.add(point(3 - t, 5 + t, -1, 1, 0.15, 0.15));
                scan.add(point(6, 80 - 10 * t, 0, -10, 0.5, 1.3));
              }
              Collections.shuffle(scan, random);
              return scan;
            });

    assertThat(ids(scans.subList(20, scans.size()))).hasSize(3);
    assertBody(last(scans), 3, 8, 1, 0);
    assertBody(last(scans), -3, 11, -1, 1);
    assertBody(last(scans), 6, 20, 0, -10);
  }

  /** Both walk straight away from the radar, 30 degrees apart. One goes undetected at the end. */
  @ParameterizedTest
  @CsvSource({"0.2, 2", "3, 1"})
  void aMissedWalkerStaysShownOnlyIfAnotherMayMaskIt(double fartherM, int shown) {
    List<List<Track>> scans =
        run(
            10,
            6.4,
            t -> {
              List<Observation> scan = new ArrayList<>();
              scan.add(point(0, 10 + t, 0, 1, 0.05, 0.05));
              if (t <= 6) {
                double range = 10 + fartherM + t;
                double cos = Math.sqrt(0.75);
                scan.add(point(range / 2, range * cos, 0.5, cos, 0.05, 0.05));
              }
              return scan;
            });

    assertThat(ids(scans)).hasSize(2);
    assertThat(last(scans)).hasSize(shown);
  }

  /** Seen from the side, its corners have the radial speeds of people. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 20, 60, 90})
  void aCarThatShowsOnlyItsCornersGivesOneTrackAtItsMiddle(double headingDeg) {
    double alongX = Math.cos(Math.toRadians(headingDeg));
    double alongY = Math.sin(Math.toRadians(headingDeg));
    List<List<Track>> scans =
        run(
            10,
            4,
            t -> {
              List<Observation> scan = new ArrayList<>();
              for (double ahead : new double[] {7 * t - 2.2, 7 * t + 2.2}) {
                for (double left : new double[] {-0.8, 0.8}) {
                  double x = ahead * alongX - left * alongY;
                  double y = 20 + ahead * alongY + left * alongX;
                  scan.add(point(x, y, 7 * alongX, 7 * alongY, 0.05, 0.05));
                }
              }
              return scan;
            });

    assertThat(ids(scans)).hasSize(1);
    assertBody(last(scans), 28 * alongX, 20 + 28 * alongY, 7 * alongX, 7 * alongY);
  }

  @Test
  void twoCarsSideBySideAndTwoInARowStayApart() {
    List<List<Track>> scans =
        run(
            10,
            5,
            t -> {
              List<Observation> scan = new ArrayList<>();
              for (int point = 0; point < 4; point++) {
                scan.add(point(2, 15 + 8 * t, 0, 8, 0.5, 1.3));
                scan.add(point(5.5, 15 + 8 * t, 0, 8, 0.5, 1.3));
                scan.add(point(2, 27 + 8 * t, 0, 8, 0.5, 1.3));
              }
              return scan;
            });

    assertThat(last(scans)).hasSize(3);
  }

  /** A new target comes every six scans, and stays for 30. */
  @Test
  void aSlowSensorLearnsToConfirmSoonerAndNoiseDoesNotKeepItSo() {
    List<List<Track>> scans =
        run(
            2,
            1000,
            t -> {
              List<Observation> scan = new ArrayList<>(strays(1, 0.3));
              for (int k = Math.max(0, (int) (t / 3) - 4); k <= Math.min(t / 3, 39); k++) {
                scan.add(bearing(placeDeg(k) + 0.1 * (t - 3 * k), 0.2));
              }
              return scan;
            });

    for (int k = 30; k < 40; k++) {
      Track third = nearest(scans.get(6 * k + 2), placeDeg(k));
      assertThat(third.angleDeg().value()).as("target %s", k).isCloseTo(placeDeg(k), within(1.0));
    }
    assertThat(ids(scans.subList(600, 2000))).isEmpty();
  }

  @Test
  void theRadialSpeedGivesAVelocityAtOnceAndSeparatesTargetsInOnePlace() {
    List<Track> tracks =
        last(run(1000, 0.01, t -> List.of(point(0, 10, 0, 2, 0, 0), point(0, 10, 0, -2, 0, 0))));

    assertThat(tracks)
        .extracting(track -> Math.round(requireNonNull(track.rangeM()).rate()))
        .containsExactlyInAnyOrder(2L, -2L);
  }

  @Test
  void aSolversDetectionKeepsItsElevation() {
    Detection found =
        new Detection(10, 1, 0, 20, 0.5, OptionalDouble.of(25), OptionalDouble.of(1), List.of());

    Track track = last(run(20, 1, t -> List.of(Observation.of(found)))).get(0);

    assertThat(requireNonNull(track.elevationDeg()).value()).isCloseTo(25, within(1e-6));
  }

  @Test
  void aPointWithAnElevationHasAHeight() {
    Observation point = Observation.bearing(90, 0.5).withElevation(30, 0.5).withRange(10, 0.05);
    Track track = last(run(20, 1, t -> List.of(point))).get(0);

    assertThat(requireNonNull(track.xM()).value()).isCloseTo(Math.sqrt(75), within(1e-6));
    assertThat(requireNonNull(track.yM()).value()).isCloseTo(0, within(1e-6));
    assertThat(requireNonNull(track.zM()).value()).isCloseTo(5, within(1e-6));
    assertThat(requireNonNull(track.elevationDeg()).value()).isCloseTo(30, within(1e-6));
    assertThat(track.angleDeg().value()).isCloseTo(90, within(1e-6));
  }

  @Test
  void extremeValuesAndGapsGiveOnlyFiniteTracks() {
    double[] sizes = {0, 1e-9, 1, 1e9};
    Tracker tracker = new Tracker(TrackerSettings.defaults());
    Instant time = Instant.EPOCH;
    int seen = 0;
    for (int round = 0; round < 300; round++) {
      Observation point = Observation.bearing(sizes[random.nextInt(4)], sizes[random.nextInt(4)]);
      point =
          round % 2 == 0
              ? point
              : point.withRange(sizes[random.nextInt(4)], sizes[random.nextInt(4)]);
      point = round % 3 == 0 ? point : point.withElevation(90, sizes[random.nextInt(4)]);
      for (int scan = 0; scan < 8; scan++) {
        time = time.plusNanos((long) (1e6 * sizes[random.nextInt(scan == 0 ? 4 : 3)]));
        List<Track> tracks = tracker.update(time, List.of(point));
        seen += tracks.size();
        assertThat(tracks.toString()).doesNotContain("NaN", "Infinity");
      }
    }
    assertThat(seen).isPositive();
  }

  @Test
  void badInputIsRefusedByName() {
    Tracker tracker = new Tracker(TrackerSettings.defaults());
    tracker.update(Instant.ofEpochSecond(5), List.of());

    assertThatThrownBy(() -> tracker.update(Instant.EPOCH, List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("in order");
    assertThatThrownBy(() -> tracker.update(Instant.MAX, Collections.nCopies(4097, bearing(0, 1))))
        .hasMessageContaining("4096");
    assertThatThrownBy(() -> Observation.bearing(Double.NaN, 1)).hasMessageContaining("angleDeg");
    assertThatThrownBy(() -> Observation.bearing(0, -1)).hasMessageContaining("deviation");
    assertThatThrownBy(() -> bearing(0, 1).withRange(-1, 1)).hasMessageContaining("rangeM");
    assertThatThrownBy(() -> TrackerSettings.defaults().withCoastSeconds(-1))
        .hasMessageContaining("coasting time");
  }

  private static double placeDeg(int target) {
    return -66 + 12 * (5 * target % 12);
  }

  private static List<List<Track>> run(
      double rate, double seconds, DoubleFunction<List<Observation>> scene) {
    Tracker tracker = new Tracker(TrackerSettings.defaults());
    List<List<Track>> scans = new ArrayList<>();
    for (int k = 0; k <= seconds * rate; k++) {
      Instant time = Instant.EPOCH.plusNanos(Math.round(k * 1e9 / rate));
      scans.add(tracker.update(time, scene.apply(k / rate)));
    }
    return scans;
  }

  private Observation bearing(double angleDeg, double stdDeg) {
    return Observation.bearing(angleDeg + stdDeg * random.nextGaussian(), stdDeg)
        .withSnrDb(10 + 3 * random.nextGaussian());
  }

  /** Noise is uniform in the sine of the angle, and just above the threshold. */
  private List<Observation> strays(double mean, double stdDeg) {
    List<Observation> strays = new ArrayList<>();
    for (double left = mean; random.nextDouble() < left; left--) {
      double angle = Math.toDegrees(Math.asin(random.nextDouble(-1, 1)));
      strays.add(Observation.bearing(angle, stdDeg).withSnrDb(-4 + random.nextGaussian()));
    }
    return strays;
  }

  private Observation point(double x, double y, double vx, double vy, double xStd, double yStd) {
    double px = x + xStd * random.nextGaussian();
    double py = y + yStd * random.nextGaussian();
    double range = Math.hypot(px, py);
    return bearing(Math.toDegrees(Math.atan2(px, py)), 0.5)
        .withRange(range, 0.03)
        .withRadialVelocity((px * vx + py * vy) / range + 0.2 * random.nextGaussian(), 0.05);
  }

  private static void assertBody(List<Track> tracks, double x, double y, double vx, double vy) {
    Track track = nearest(tracks, Math.toDegrees(Math.atan2(x, y)));
    assertThat(requireNonNull(track.xM()).value()).isCloseTo(x, within(0.4));
    assertThat(requireNonNull(track.yM()).value()).isCloseTo(y, within(0.4));
    assertThat(requireNonNull(track.xM()).rate()).isCloseTo(vx, within(0.5));
    assertThat(requireNonNull(track.yM()).rate()).isCloseTo(vy, within(0.5));
  }

  private static Track nearest(List<Track> tracks, double angleDeg) {
    return Collections.min(
        tracks, Comparator.comparingDouble(track -> Math.abs(track.angleDeg().value() - angleDeg)));
  }

  private static List<Long> ids(List<List<Track>> scans) {
    return scans.stream().flatMap(List::stream).map(Track::id).distinct().toList();
  }

  private static List<Track> last(List<List<Track>> scans) {
    return scans.get(scans.size() - 1);
  }
}
