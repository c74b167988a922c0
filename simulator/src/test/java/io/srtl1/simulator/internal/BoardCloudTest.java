package io.srtl1.simulator.internal;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.internal.Entry;
import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The faults of measured clouds, in two minutes of one person. */
class BoardCloudTest {
  private static final List<Entry> FRAMES = frames(1);

  @Test
  void aWalkerGivesTensOfPointsAndSomeHaveTheWrongAngle() {
    double onBody = mean(true, true);
    double sidelobes = mean(true, false);

    assertThat(onBody).isBetween(20.0, 40.0);
    assertThat(sidelobes / (onBody + sidelobes)).isBetween(0.05, 0.15);
  }

  @Test
  void aPersonWhoStandsGivesAlmostNone() {
    assertThat(mean(false, true)).isBetween(0.5, 2.0);
  }

  @Test
  void theWallMirrorsThePersonFurtherAway() {
    IntSummaryStatistics images = new IntSummaryStatistics();
    for (Entry frame : FRAMES.stream().filter(BoardCloudTest::hasPerson).toList()) {
      TrueSource body = torso(frame);
      double x = -27 - x(body);
      if (body.getRadialVelocityMps() != 0 && -x < y(body) * Math.tan(Math.toRadians(55))) {
        List<CloudPoint> image =
            frame.cloud().getPoints().stream()
                .filter(point -> Math.hypot(point.getXM() - x, point.getYM() - y(body)) < 2)
                .toList();
        assertThat(image).allMatch(point -> range(point) > body.getRangeM());
        images.accept(image.size());
      }
    }

    assertThat(images.getCount()).isGreaterThan(50);
    assertThat(images.getAverage()).as("at most half of the body's").isBetween(2.0, 15.0);
  }

  @Test
  void anEmptyStreetStillHasPointsThatStayInPlace() {
    var byPlace =
        frames(0).stream()
            .flatMap(frame -> frame.cloud().getPoints().stream())
            .filter(point -> Math.abs(point.getRadialVelocityMps()) < 0.15)
            .collect(
                groupingBy(point -> Math.round(32 * point.getXM() / range(point)), counting()));

    assertThat(byPlace.values()).filteredOn(seen -> seen > 900).hasSizeBetween(6, 8);
  }

  /** Points in a frame that have the person's range, and either the angle too or another. */
  private static double mean(boolean walking, boolean onBody) {
    return FRAMES.stream()
        .filter(frame -> hasPerson(frame) && walking == (torso(frame).getRadialVelocityMps() != 0))
        .mapToLong(
            frame -> frame.cloud().getPoints().stream().filter(near(torso(frame), onBody)).count())
        .average()
        .orElseThrow();
  }

  private static Predicate<CloudPoint> near(TrueSource body, boolean inAngle) {
    return point ->
        Math.abs(range(point) - body.getRangeM()) < 0.7
            && inAngle
                == Math.abs(
                        Math.toDegrees(Math.atan2(point.getXM(), point.getYM()))
                            - body.getAngleDeg())
                    < 8;
  }

  private static boolean hasPerson(Entry frame) {
    return frame.truth().getSources().size() == 5;
  }

  private static TrueSource torso(Entry frame) {
    return frame.truth().getSources().get(2);
  }

  private static double x(TrueSource source) {
    return source.getRangeM() * Math.sin(Math.toRadians(source.getAngleDeg()));
  }

  private static double y(TrueSource source) {
    return source.getRangeM() * Math.cos(Math.toRadians(source.getAngleDeg()));
  }

  private static double range(CloudPoint point) {
    return Math.hypot(point.getXM(), point.getYM());
  }

  private static List<Entry> frames(int people) {
    RadarSimulator board = new RadarSimulator(1, 1, new Controls(10, people, 0.01)).sendingPoints();
    return IntStream.range(0, 1200)
        .mapToObj(i -> board.nextTurn(Instant.ofEpochMilli(100L * i)).get(0))
        .toList();
  }
}
