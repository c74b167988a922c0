package io.srtl1.tracking.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.tracking.Targets;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each step of the cycle by itself, at 10 scans a second. */
class StepsTest {
  private static final TrackerSettings SETTINGS = TrackerSettings.defaults();
  private static final double DT = 0.1;

  private final SensorModel sensor = new SensorModel(Pose.ORIGIN);
  private final List<Hypothesis> targets = new ArrayList<>();

  StepsTest() {
    sensor.begin(DT, List.of());
  }

  @Nested
  class Assigning {
    @Test
    void aBodyTakesAllItsEchoesAndLeavesWhatIsFarAwayOrGoesTheOtherWay() {
      Hypothesis walker = walker(0, 5, 1);

      Association found =
          assign(point(0, 5, 1), point(0.2, 5.1, 1.8), point(0, 5, -2.5), point(3, 5, 1));

      assertThat(found.matches).singleElement().matches(match -> match.target() == walker);
      assertThat(found.matches.get(0).echoes())
          .extracting(Echo::speedMps)
          .containsExactly(1.0, 1.8);
      assertThat(found.unclaimed).hasSize(2);
    }

    @Test
    void twoWhoPassEachOtherAreToldApartByTheirSpeeds() {
      Hypothesis going = walker(0, 5, 1);
      Hypothesis coming = walker(0.1, 5, -1);

      Association found = assign(point(0.1, 5, 1), point(0, 5, -1));

      assertThat(found.matches)
          .extracting(Association.Match::target)
          .containsExactly(going, coming);
      assertThat(found.matches)
          .extracting(match -> match.echoes().get(0).speedMps())
          .containsExactly(1.0, -1.0);
    }

    @Test
    void aBearingTakesOneDetectionOnly() {
      Point bearing = new Point(new Reading(10, 0.5), null, null, null, 20);
      targets.add(new Hypothesis(Echo.bearing(bearing, sensor), 0.9, SETTINGS));

      Association found = assign(bearing, new Point(new Reading(10.4, 0.5), null, null, null, 20));

      assertThat(found.matches.get(0).echoes()).extracting(Echo::peak).containsExactly(bearing);
      assertThat(found.unclaimed).hasSize(1);
    }
  }

  @Nested
  class Updating {
    @Test
    void aBodyFollowsItsStrongPoints() {
      Hypothesis walker = walker(0, 5, 1);

      Update.apply(
          assign(point(-0.1, 5, 1, 30), point(0.3, 5, 1, 10), point(0.35, 5.2, 1, 10))
              .matches
              .get(0),
          sensor);

      assertThat(walker.motion.estimate().place()[0]).isBetween(-0.1, -0.01);
      assertThat(walker.unseenSeconds).isZero();
    }

    @Test
    void aFastBodysSizeComesFromItsPoints() {
      Hypothesis runner = walker(0, 5, 6);
      for (int scan = 1; scan <= 200; scan++) {
        runner.predict(DT, 1, SETTINGS);
        Update.apply(assign(point(0, 5 + 0.6 * scan, 6)).matches.get(0), sensor);
      }

      assertThat(runner.extent.lengthM()).isCloseTo(SETTINGS.bodySizeM() / 4, within(0.01));
    }
  }

  @Nested
  class Starting {
    @Test
    void thePointsOfOneNewBodyStartOneTentativeTarget() {
      Start.apply(
          assign(point(0, 5, 1), point(0.35, 5, 1.2), point(0, 5.35, 0.4), point(4, 5, 1)),
          targets,
          sensor,
          SETTINGS);

      assertThat(targets).hasSize(2).noneMatch(Hypothesis::isConfirmed);
    }

    @Test
    void whereABodyGivesFortyPointsThreeStartNothing() {
      sensor.learnBodyPoints(40);

      Start.apply(
          assign(point(0, 5, 1), point(0.1, 5, 1), point(0, 5.1, 1)), targets, sensor, SETTINGS);

      assertThat(targets).isEmpty();
    }
  }

  @Nested
  class Confirming {
    private final Confirm confirm = new Confirm(7);

    @Test
    void whatHasNotMovedGetsTheNextIdOnlyIfAllTargetsAreWanted() {
      Hypothesis post = tentative(point(0, 5, 0));

      confirm.apply(targets, sensor.births, Targets.MOVING);
      assertThat(post.isConfirmed()).isFalse();

      confirm.apply(targets, sensor.births, Targets.ALL);
      assertThat(post.id).isEqualTo(8);
    }

    @Test
    void aMuchWeakerEchoBehindAWalkerGetsNoIdAndOneInFrontDoes() {
      Point[] scan = {point(0, 5, 1, 30), point(3, 6, 1, 12), point(-1, 2, 1, 12)};
      Stream.of(scan).forEach(StepsTest.this::tentative);
      Ghosts.weigh(assign(scan), sensor, SETTINGS.bodySizeM(), Targets.ALL);
      targets.forEach(target -> target.ageSeconds = 2);

      confirm.apply(targets, sensor.births, Targets.ALL);

      assertThat(targets).extracting(Hypothesis::isConfirmed).containsExactly(true, false, true);
    }
  }

  @Nested
  class Holding {
    @Test
    void aWalkerWhoVanishesIsSoonImprobableUnlessAnotherIsInTheWay() {
      Hypothesis inTheOpen = walker(4, 6, 1);
      Hypothesis behind = walker(0, 6, 1);
      walker(0, 3, -1);

      for (int scan = 0; scan < 3; scan++) {
        Hold.apply(assign(point(0, 3, -1)), sensor, Targets.MOVING);
      }

      assertThat(inTheOpen.presence.probability()).isLessThan(0.7);
      assertThat(behind.presence.probability()).isGreaterThan(0.9);
    }

    @Test
    void oneWhoHasStoppedKeepsItsPlaceWithNoPoints() {
      Hypothesis sitter = sitter();
      for (int scan = 0; scan < 600; scan++) {
        sitter.predict(DT, 0.99, SETTINGS);
        Hold.apply(assign(), sensor, Targets.MOVING);
      }

      assertThat(sitter.presence.probability()).isOne();
      assertThat(sitter.motion.estimate().place()[1]).isCloseTo(5, within(0.1));
    }
  }

  @Nested
  class Ending {
    @Test
    void aWalkerEndsAfterTheCoastingTimeAndASitterMuchLater() {
      walker(3, 5, 1);
      Hypothesis sitter = sitter();

      End.overdue(targets, 5, DT, 4, sensor);
      assertThat(targets).containsExactly(sitter);

      End.overdue(targets, 100, DT, 4, sensor);
      assertThat(targets).isEmpty();
    }

    @Test
    void aSecondTargetOnOneBodyGoesAndTheIdStays() {
      long id = walker(0, 5, 1).id;
      tentative(point(0.2, 5, 1));

      End.apply(targets, sensor, Targets.MOVING);

      assertThat(targets).extracting(target -> target.id).containsExactly(id);
    }
  }

  private Association assign(Point... points) {
    List<Echo> echoes =
        Clustering.echoes(List.of(points), sensor, SETTINGS.bodySizeM(), Targets.ALL);
    return new Association(targets, echoes, sensor, SETTINGS.bodySizeM());
  }

  private Hypothesis tentative(Point point) {
    Echo echo = Clustering.echoes(List.of(point), sensor, SETTINGS.bodySizeM(), Targets.ALL).get(0);
    Hypothesis target = new Hypothesis(echo, 0.9999, SETTINGS);
    targets.add(target);
    return target;
  }

  /** A confirmed target that has shown this radial speed for a second. */
  private Hypothesis walker(double x, double y, double speedMps) {
    Hypothesis walker = tentative(point(x, y, speedMps));
    walker.id = targets.size();
    walker.ageSeconds = 5;
    walker.presence.predict(0, 0.99);
    for (int scan = 0; scan < 10; scan++) {
      walker.activity.add(walker.motion.estimate(), true, DT, DT);
    }
    return walker;
  }

  /** It has fidgeted in plain view for three seconds. */
  private Hypothesis sitter() {
    Hypothesis sitter = walker(0, 5, 0.2);
    for (int scan = 0; scan < 30; scan++) {
      sitter.prominence.weigh(sitter, new Prominence.Standing(0, 0, true, true, false), DT);
    }
    return sitter;
  }

  private static Point point(double x, double y, double speedMps) {
    return point(x, y, speedMps, 20);
  }

  private static Point point(double x, double y, double speedMps, double snrDb) {
    Reading angle = new Reading(Math.toDegrees(Math.atan2(x, y)), 1);
    return new Point(
        angle, null, new Reading(Math.hypot(x, y), 0.05), new Reading(speedMps, 0.1), snrDb);
  }
}
