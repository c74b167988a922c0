package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a scan's points into echoes. Each strong point takes the weaker ones at its place and
 * speed, so the later steps see a few echoes of a body, whether it gave 3 points or 200.
 */
final class Clustering {
  /** Half a step of a walk: a swinging limb differs from the torso by more. */
  private static final double SAME_SPEED_MPS = 0.5;

  /** What stands still is sharp, so neighbours two range bins apart stay apart. */
  private static final double STILL_REACH_M = 0.1;

  private Clustering() {}

  /** Bearings keep their order. Echoes with a range come strongest first. */
  static List<Echo> echoes(
      List<Point> points, SensorModel sensor, double bodySizeM, Targets wanted) {
    List<List<Echo>> groups = new ArrayList<>();
    Grid<List<Echo>> grid = new Grid<>(Math.max(STILL_REACH_M, bodySizeM));
    for (Point point : strongestFirst(points)) {
      if (point.rangeM() == null) {
        groups.add(List.of(Echo.bearing(point, sensor)));
        continue;
      }
      Echo.Kind kind = sensor.background.kind(point, sensor.speeds.stepMps());
      if (kind == Echo.Kind.BACKGROUND && wanted == Targets.MOVING) {
        continue;
      }
      Echo echo = Echo.placed(point, kind, sensor);
      double reachM = kind == Echo.Kind.MOVING ? bodySizeM / 2 : Math.min(STILL_REACH_M, bodySizeM);
      List<Echo> group = reachM > 0 ? nearest(grid, echo, reachM) : null;
      if (group == null) {
        group = new ArrayList<>();
        groups.add(group);
        grid.add(echo.at(), group);
      }
      group.add(echo);
    }
    return groups.stream().map(group -> joined(group, sensor)).toList();
  }

  private static List<Point> strongestFirst(List<Point> points) {
    return points.stream().allMatch(point -> point.rangeM() == null)
        ? points
        : points.stream().sorted(Point.STRONGEST_FIRST).toList();
  }

  private static @Nullable List<Echo> nearest(Grid<List<Echo>> grid, Echo echo, double reachM) {
    List<Echo> nearest = null;
    double least = reachM * reachM;
    for (List<Echo> group : grid.near(echo.at(), reachM)) {
      Echo peak = group.get(0);
      double squared = echo.squaredDistance(peak.at());
      if (squared <= least
          && peak.kind() == echo.kind()
          && peak.space() == echo.space()
          && !(Math.abs(peak.speedMps() - echo.speedMps()) > SAME_SPEED_MPS)) {
        nearest = group;
        least = squared;
      }
    }
    return nearest;
  }

  private static Echo joined(List<Echo> group, SensorModel sensor) {
    Echo peak = group.get(0);
    if (!peak.space().ranged) {
      return peak;
    }
    double[] weights = new double[group.size()];
    Arrays.setAll(weights, k -> group.get(k).powerAgainst(peak.peak().snrDb()));
    return Echo.mean(group, weights, 1, sensor);
  }
}
