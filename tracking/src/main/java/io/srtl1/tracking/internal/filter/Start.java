package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.TrackerSettings;
import java.util.ArrayList;
import java.util.List;

/** The start step: what no target explains may be a new one, which is tentative. */
final class Start {
  private static final int MOST_TARGETS = 512;

  private Start() {}

  /** A new body starts from its strongest echo. If it moves, it needs enough points around that. */
  static void apply(
      Association found, List<Hypothesis> targets, SensorModel sensor, TrackerSettings settings) {
    List<Group> groups = new ArrayList<>();
    Grid<Group> bodies = new Grid<>(1);

    for (Association.Unclaimed one : found.unclaimed) {
      if (!joins(bodies, one, found, settings) && groups.size() < MOST_TARGETS) {
        Group group = new Group(one, settings);
        groups.add(group);
        if (!group.target.extent.isPoint()) {
          bodies.add(one.echo().at(), group);
        }
      }
    }
    groups.stream()
        .filter(group -> !group.first.moves() || sensor.asDenseAsBody(group.points) == 1)
        .limit(Math.max(0, MOST_TARGETS - targets.size()))
        .forEach(group -> targets.add(group.target));
  }

  private static boolean joins(
      Grid<Group> bodies, Association.Unclaimed one, Association found, TrackerSettings settings) {
    Echo echo = one.echo();
    double speedMps = Double.isNaN(echo.speedMps()) ? 0 : Math.abs(echo.speedMps());
    double reachM = 2 * settings.bodySizeM() + 4 * Extent.longestM(speedMps);
    for (Group group : bodies.near(echo.at(), reachM)) {
      if (echo.squaredDistance(group.first.at()) < reachM * reachM
          && echo.keepsPaceWith(group.first)
          && found.density(group.target, echo) > one.strayDensity()) {
        group.points += echo.points();
        if (group.target.extent.isLong()) {
          group.target.motion.correct(echo, group.target.extent, 1);
        }
        return true;
      }
    }
    return false;
  }

  /** A new target, and the points that go with it. */
  private static final class Group {
    final Echo first;
    final Hypothesis target;
    int points;

    Group(Association.Unclaimed one, TrackerSettings settings) {
      first = one.echo();
      target = new Hypothesis(first, one.newness(), settings);
      points = first.points();
    }
  }
}
