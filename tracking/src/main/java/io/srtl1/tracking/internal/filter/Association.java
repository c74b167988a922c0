package io.srtl1.tracking.internal.filter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The assign step: which echoes of a scan belong to which target. A point target makes at most one,
 * and a body any number, so each kind has its own rule.
 */
final class Association {
  /**
   * A target's echoes in this scan.
   *
   * @param echoes the one that fits best comes first
   * @param trust the probability that they are its own, and not a stray or a rival's
   * @param evidence the probability that they show it to be there
   * @param isDisputed whether an older target, which went without, would explain them too
   */
  record Match(
      Hypothesis target, List<Echo> echoes, double trust, double evidence, boolean isDisputed) {}

  /** An echo that no target took, and the probability that it is a new one. */
  record Unclaimed(Echo echo, double strayDensity, double newness) {}

  final List<Match> matches = new ArrayList<>();
  final List<Unclaimed> unclaimed = new ArrayList<>();

  /** Each target without an echo, and the probability that it is merged into another's. */
  final Map<Hypothesis, Double> missed = new LinkedHashMap<>();

  /** Whether some echo is no confirmed target's. */
  boolean hasStray;

  private final SensorModel sensor;

  Association(List<Hypothesis> targets, List<Echo> scan, SensorModel sensor, double bodySizeM) {
    this.sensor = sensor;
    Predicate<Space> hasBodies = space -> space.ranged && bodySizeM > 0;
    new OneToOne(
            targets.stream().filter(target -> !hasBodies.test(target.space)).toList(),
            scan.stream().filter(echo -> !hasBodies.test(echo.space())).toList(),
            this)
        .assign();
    new ManyToOne(
            targets.stream().filter(target -> hasBodies.test(target.space)).toList(),
            scan.stream().filter(echo -> hasBodies.test(echo.space())).toList(),
            this)
        .assign();
    sensor.clutter.endScan(hasStray);
  }

  /** An echo's density as a stray or a new target. */
  double strayDensity(Echo echo) {
    return sensor.clutter.density(echo) + Clutter.birthDensity(echo, sensor.births);
  }

  /** An echo's density, given that it is this target's. */
  double density(Hypothesis target, Echo echo) {
    return target.density(echo, sensor.clutter);
  }

  void leave(Echo echo) {
    hasStray = true;
    double density = strayDensity(echo);
    unclaimed.add(
        new Unclaimed(echo, density, Clutter.birthDensity(echo, sensor.births) / density));
  }
}
