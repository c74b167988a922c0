package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.sparse.Solution;

/** The local maxima of the spectrum |r| on a solution's support, in space that is reused. */
public final class SpectrumPeaks {
  private final Dictionary dictionary;
  private final boolean wraps;
  private final int[] points;
  private int count;

  /** If it wraps, the two ends of a full circle are neighbours. */
  public SpectrumPeaks(Dictionary dictionary, boolean wraps) {
    this.dictionary = dictionary;
    this.wraps = wraps;
    points = new int[dictionary.size()];
  }

  public void find(Solution solution) {
    count = 0;
    for (int i = 0; i < solution.supportSize(); i++) {
      if (isPeak(solution, solution.support(i))) {
        points[count++] = solution.support(i);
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

  /** Drops the peaks that have less energy than this, with their neighbours on either side. */
  public void dropBelow(Solution solution, double energy) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double mass = 0;
      for (int across = -1; across <= 1; across++) {
        int n = neighbour(points[i], across, 0);
        mass += n < 0 ? 0 : solution.x().abs(n);
      }
      if (mass * mass >= energy) {
        points[kept++] = points[i];
      }
    }
    count = kept;
  }

  public int count() {
    return count;
  }

  /** The grid point of a peak. Points rise. */
  public int point(int i) {
    return points[i];
  }

  /** The centre of mass of a peak and its neighbours, in degrees on axis 0, the azimuth, or 1. */
  public double centroidDeg(Solution solution, int i, int axis) {
    double mass = 0;
    double moment = 0;
    for (int up = 1 - dictionary.axes(); up < dictionary.axes(); up++) {
      for (int across = -1; across <= 1; across++) {
        int n = neighbour(points[i], across, up);
        if (n >= 0) {
          mass += solution.x().abs(n);
          moment +=
              solution.x().abs(n)
                  * (axis == 0 ? unwrapped(n, points[i]) : dictionary.elevationDeg(n));
        }
      }
    }
    return moment / mass;
  }

  /** A source midway between two grid points can give them equal heights; the first counts. */
  private boolean isPeak(Solution solution, int n) {
    double here = height(solution, n);
    boolean highest =
        here > height(solution, neighbour(n, -1, 0))
            && here >= height(solution, neighbour(n, 1, 0));
    for (int across = -1; highest && dictionary.axes() > 1 && across <= 1; across++) {
      highest =
          here > height(solution, neighbour(n, across, -1))
              && here >= height(solution, neighbour(n, across, 1));
    }
    return highest;
  }

  private int neighbour(int n, int across, int up) {
    int next = dictionary.neighbour(n, across, up);
    return wraps || next == n + across + up * dictionary.azimuths() ? next : -1;
  }

  /** The azimuth of point n, on the same side of a full circle's seam as another point. */
  private double unwrapped(int n, int other) {
    double gap = dictionary.angleDeg(n) - dictionary.angleDeg(other);
    return dictionary.angleDeg(n) - (dictionary.isClosed() ? 360 * Math.rint(gap / 360) : 0);
  }

  private double height(Solution solution, int n) {
    return n < 0 ? 0 : solution.x().abs(n) / dictionary.norm(n);
  }
}
