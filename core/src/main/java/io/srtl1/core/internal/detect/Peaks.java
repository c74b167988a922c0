package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.sparse.Solution;

/** The local maxima of the spectrum |r| on a solution's support, in space that is reused. */
public final class Peaks {
  private final Dictionary dictionary;
  private final int[] points;
  private int count;

  public Peaks(Dictionary dictionary) {
    this.dictionary = dictionary;
    points = new int[dictionary.size()];
  }

  public void find(Solution solution) {
    count = 0;
    for (int i = 0; i < solution.supportSize(); i++) {
      int n = solution.support(i);
      double here = height(solution, n);
      // A source midway between two grid points can give them equal heights; the first counts.
      if (here > height(solution, n - 1) && here >= height(solution, n + 1)) {
        points[count++] = n;
      }
    }
  }

  /** Drops the weakest peaks until no more than the limit are left. */
  public void keepStrongest(Solution solution, int limit) {
    for (; count > limit; count--) {
      int weakest = 0;
      for (int i = 1; i < count; i++) {
        weakest = solution.x().power(points[i]) < solution.x().power(points[weakest]) ? i : weakest;
      }
      System.arraycopy(points, weakest + 1, points, weakest, count - weakest - 1);
    }
  }

  public int count() {
    return count;
  }

  /** The grid point of a peak, by rising angle. */
  public int point(int i) {
    return points[i];
  }

  /** The centre of mass of a peak and its two neighbours, in degrees. */
  public double centroidDeg(Solution solution, int i) {
    double mass = 0;
    double moment = 0;
    for (int n = Math.max(points[i] - 1, 0); n <= points[i] + 1 && n < points.length; n++) {
      mass += solution.x().abs(n);
      moment += solution.x().abs(n) * dictionary.angleDeg(n);
    }
    return moment / mass;
  }

  private double height(Solution solution, int n) {
    return n < 0 || n >= points.length ? 0 : solution.x().abs(n) / dictionary.norm(n);
  }
}
