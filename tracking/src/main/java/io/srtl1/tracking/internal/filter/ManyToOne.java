package io.srtl1.tracking.internal.filter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Assigns echoes to bodies. Each goes by itself to the body that most likely made it. */
final class ManyToOne {
  /** How far to look for a body's echoes, in deviations. The densities' own gate is as wide. */
  private static final double REACH = 6;

  /** The side of the squares that echoes are looked up in. It changes no result. */
  private static final double SQUARE_M = 2;

  /** In variances: no two echoes of one body are farther apart. */
  private static final double SAME_BODY = 16;

  /**
   * The share of its claim that is left to a body with no id, so that limbs stay with their own.
   */
  private static final double TENTATIVE = 0.01;

  /** The same for a body at rest and an echo that moves, so that no passer-by drags it. */
  private static final double AT_REST = 0.05;

  /** A walker who turns is slow for less than this, and not at rest. */
  private static final double TURN_SECONDS = 0.5;

  /**
   * A body's claim on an echo.
   *
   * @param fit the echo's density as the body's, over that as a stray
   * @param weight the same, times the chance that the body gives an echo now
   */
  private record Claim(Hypothesis body, double fit, double weight) {
    /** The probability of the claim, against a miss and a stray. */
    double explained() {
      double expected = body.presence.detectable();
      return expected * fit / (expected * fit + 1 - expected);
    }
  }

  /** One echo, the best claim on it, and the weight of all claims. */
  private static final class Contest {
    final Echo echo;
    final double strayDensity;
    @Nullable Claim best;
    double weight;

    Contest(Echo echo, double strayDensity) {
      this.echo = echo;
      this.strayDensity = strayDensity;
    }

    Claim winner() {
      return requireNonNull(best);
    }
  }

  private final List<Hypothesis> bodies;
  private final List<Contest> contests;
  private final Association result;

  ManyToOne(List<Hypothesis> bodies, List<Echo> scan, Association result) {
    this.bodies = bodies;
    this.result = result;
    contests = scan.stream().map(echo -> new Contest(echo, result.strayDensity(echo))).toList();
  }

  void assign() {
    Grid<Contest> grid = new Grid<>(SQUARE_M);
    contests.forEach(contest -> grid.add(contest.echo.at(), contest));
    double[] lost = bodies.stream().mapToDouble(body -> claim(body, grid)).toArray();
    Map<Hypothesis, List<Contest>> won = new HashMap<>();
    for (Contest contest : contests) {
      if (contest.best != null) {
        won.computeIfAbsent(contest.best.body, unused -> new ArrayList<>()).add(contest);
      }
    }
    for (int i = 0; i < bodies.size(); i++) {
      List<Contest> own = won.get(bodies.get(i));
      if (own == null) {
        result.missed.put(bodies.get(i), lost[i]);
      } else {
        match(bodies.get(i), own);
      }
    }
    contests.stream()
        .filter(contest -> contest.best == null)
        .forEach(contest -> result.leave(contest.echo));
  }

  /**
   * Enters a body into the contest for each echo near it, and returns the probability of its best
   * claim.
   */
  private double claim(Hypothesis body, Grid<Contest> grid) {
    double[] place = body.motion.estimate().place();
    double reachM = REACH * (body.extent.lengthM() + body.motion.largestDoubt());
    double expected = body.presence.detectable() * (body.isConfirmed() ? 1 : TENTATIVE);
    boolean isStill =
        body.isConfirmed()
            && (!body.activity.hasMoved()
                || (body.activity.isAtRest() && body.stillSeconds > TURN_SECONDS));
    double best = 0;
    for (Contest contest : grid.near(place, reachM)) {
      Echo echo = contest.echo;
      if (echo.squaredDistance(place) < reachM * reachM && body.mayOwn(echo)) {
        double share = isStill && echo.moves() ? AT_REST : 1;
        double fit = result.density(body, echo) / contest.strayDensity;
        if (fit > 1) {
          Claim claim = new Claim(body, fit, share * expected * fit);
          contest.weight += claim.weight;
          contest.best =
              contest.best == null || claim.weight > contest.best.weight ? claim : contest.best;
          best = Math.max(best, claim.explained());
        }
      }
    }
    return best;
  }

  /** A body whose place is in doubt wins echoes far apart. It keeps those around the best. */
  private void match(Hypothesis body, List<Contest> won) {
    boolean isPost = won.stream().anyMatch(one -> one.echo.kind() == Echo.Kind.BACKGROUND);
    Contest best = isPost ? nearestStill(body, won) : likeliest(won);
    List<Echo> echoes = new ArrayList<>(List.of(best.echo));
    for (Contest other : won) {
      if (other != best
          && !(isPost && other.echo.moves())
          && isOnOneBody(body, best.echo, other.echo)) {
        echoes.add(other.echo);
      } else if (other != best) {
        other.best = null;
      }
    }
    result.hasStray |= !body.isConfirmed();
    double own = best.winner().weight / best.weight;
    double explained = best.winner().explained();
    result.matches.add(
        new Association.Match(
            body,
            echoes,
            own * explained,
            Math.min(1, 2 * own) * explained,
            explained < 0.5 && body.isConfirmed()));
  }

  /** What stands on a reflector stays on it. */
  private static Contest nearestStill(Hypothesis body, List<Contest> won) {
    double[] place = body.motion.estimate().place();
    return won.stream()
        .filter(one -> !one.echo.moves())
        .min(Comparator.comparingDouble(one -> one.echo.squaredDistance(place)))
        .orElseThrow();
  }

  /** A strong echo that fits well. The first is the strongest. */
  private static Contest likeliest(List<Contest> won) {
    double strongestDb = won.get(0).echo.peak().snrDb();
    return Collections.max(
        won,
        Comparator.comparingDouble(
            one ->
                one.winner().weight
                    * one.strayDensity
                    * one.echo.weight()
                    * one.echo.powerAgainst(strongestDb)));
  }

  private static boolean isOnOneBody(Hypothesis body, Echo one, Echo other) {
    double variance =
        Math.max(one.components().get(0).variance(), one.components().get(1).variance());
    double length = body.extent.lengthM();
    return one.keepsPaceWith(other)
        && one.squaredDistance(other.at()) < 2 * SAME_BODY * (length * length + variance);
  }
}
